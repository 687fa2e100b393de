#include "formats/results/characters/constituents_output.hpp"

#include <cstdlib>

#include "formats/results/characters/table_text.hpp"
#include "formats/text/json_writer.hpp"

namespace isotype::formats {
namespace {

constexpr int kConstituentsVersion = 1;

std::string row_name(const ConstituentsReport::Entry& entry, std::size_t row) {
  return fmt::format("{}.{}", entry.is_of_subgroup ? 'Y' : 'X', row + 1);
}

/// Lines break between the pieces, each of which starts with a blank.
void write_folded(TextOutput& output, std::string_view start, const std::vector<std::string>& pieces) {
  constexpr std::size_t kWidth = 100;
  constexpr std::string_view kBreak = "\n   ";
  output.write(start);
  std::size_t used = start.size();
  for (const std::string& piece : pieces) {
    if (used + piece.size() > kWidth) {
      output.write(kBreak);
      used = kBreak.size() - 1;
    }
    output.write(piece);
    used += piece.size();
  }
  output.write("\n");
}

/// " X.1", " + 2*X.4", " - X.5"
std::vector<std::string> summands_of(const ConstituentsReport::Entry& entry,
                                     FunctionRef<std::string(std::size_t)> name) {
  std::vector<std::string> summands;
  for (std::size_t row = 0; row < entry.character->table().size(); ++row) {
    const std::int64_t times = entry.character->multiplicities()[row];
    if (times == 0) continue;
    const char* sign = times < 0 ? (summands.empty() ? " -" : " - ") : (summands.empty() ? " " : " + ");
    summands.push_back(sign + (std::abs(times) == 1 ? "" : fmt::format("{}*", std::abs(times))) + name(row));
  }
  return summands.empty() ? std::vector<std::string>{" 0"} : summands;
}

void write_subgroup_lines(TextOutput& output, const ConstituentsReport& report) {
  output.print("subgroup of order {} and index {}; Y.k is row k of its table\n", report.subgroup->order,
               report.table->order / report.subgroup->order);
  const std::vector<std::string> whole = class_names(*report.table);
  std::vector<std::string> pairs = class_names(*report.subgroup);
  for (std::size_t column = 0; column < pairs.size(); ++column) {
    pairs[column] =
        fmt::format(" {} in {}{}", pairs[column], whole[report.fusion[column]], column + 1 < pairs.size() ? "," : "");
  }
  write_folded(output, "  its classes:", pairs);
  output.write("\n");
}

}  // namespace

void write_constituents_page(TextOutput& output, const ConstituentsReport& report) {
  if (report.subgroup != nullptr) write_subgroup_lines(output, report);
  for (const ConstituentsReport::Entry& entry : report.entries) {
    const auto name = [&](std::size_t row) { return row_name(entry, row); };
    const auto degree = [&](std::size_t row) { return std::to_string(entry.character->table().degrees[row]); };
    write_folded(output, entry.expression + " =", summands_of(entry, name));
    write_folded(output, fmt::format("  degree {} =", entry.character->degree()), summands_of(entry, degree));
  }
}

void write_constituents_json(TextOutput& output, const ConstituentsReport& report, const Run& run) {
  JsonWriter json(output, "isotype-constituents", kConstituentsVersion);
  json.key("order").value(report.table->order);
  if (report.subgroup != nullptr) {
    json.key("subgroup")
        .begin_object()
        .key("order")
        .value(report.subgroup->order)
        .key("fusion")
        .list(report.fusion)
        .end();
  }
  json.key("characters").begin_list();
  for (const ConstituentsReport::Entry& entry : report.entries) {
    const representations::CharacterTable& table = entry.character->table();
    json.begin_object().key("expression").value(entry.expression);
    json.key("of").value(entry.is_of_subgroup ? "subgroup" : "group").key("degree").value(entry.character->degree());
    json.key("constituents").begin_list();
    for (std::size_t row = 0; row < table.size(); ++row) {
      const std::int64_t multiplicity = entry.character->multiplicities()[row];
      if (multiplicity == 0) continue;
      json.begin_object().key("name").value(row_name(entry, row)).key("index").value(row);
      json.key("degree").value(table.degrees[row]).key("multiplicity").value(multiplicity).end();
    }
    json.end().key("values").begin_list();
    for (std::size_t column = 0; column < table.size(); ++column) {
      run.check_stop();
      const arithmetic::Cyclotomic value = entry.character->value(column);
      value.is_rational() ? json.literal(value.to_string()) : json.value(value.to_string());
    }
    json.end().end();
  }
  json.close();
}

}  // namespace isotype::formats
