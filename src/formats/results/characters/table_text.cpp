#include "formats/results/characters/table_text.hpp"

#include <algorithm>

#include "characters/character_field.hpp"
#include "formats/results/characters/table_parts.hpp"
#include "formats/results/group_output.hpp"
#include "groups/permutations/permutation_group.hpp"

namespace isotype::formats {
namespace {

using representations::CharacterField;
using representations::CharacterTable;
using representations::ConjugacyClass;

constexpr int kJsonVersion = 1;

}  // namespace

// A spreadsheet would take -E(3) for a formula. In brackets it is text there, and the same number for GAP.
std::vector<std::string> number_texts(const CharacterTable& table, bool for_json) {
  std::vector<std::string> texts;
  texts.reserve(table.numbers.size());
  for (const arithmetic::Cyclotomic& number : table.numbers) {
    std::string& text = texts.emplace_back(number.to_string());
    if (!number.is_rational() && (for_json || text[0] == '-'))
      text.insert(0, for_json ? "\"" : "(").append(for_json ? "\"" : ")");
  }
  return texts;
}

std::string letters_for(std::size_t place, char first) {
  constexpr std::size_t kLetters = 26;
  std::string letters;
  for (std::size_t rest = place + 1; rest > 0; rest = (rest - 1) / kLetters) {
    letters.push_back(static_cast<char>(first + (rest - 1) % kLetters));
  }
  std::reverse(letters.begin(), letters.end());
  return letters;
}

std::vector<std::string> class_names(const CharacterTable& table) {
  std::vector<std::string> names;
  for (std::size_t column = 0, first = 0; column < table.size(); ++column) {
    const std::uint64_t order = table.classes[column].element_order;
    if (order != table.classes[first].element_order) first = column;
    names.push_back(std::to_string(order) + letters_for(column - first, 'a'));
  }
  return names;
}

void write_table_summary(TextOutput& output, const CharacterTable& table) {
  write_summary(output, table.order, "classes", representations::classify_degrees(table.degrees));
}

void write_table_summary(TextOutput& output, const CharacterTable& table, ShownIndices indices) {
  write_table_summary(output, table);
  std::vector<std::uint64_t> global;
  for (const representations::SchurIndex& index : indices) global.push_back(index.global());
  std::ranges::sort(global);
  if (!global.empty())
    output.print("schur_indices {}\n", representations::degree_pattern(representations::classify_degrees(global)));
}

void write_class_keys(JsonWriter& json, const groups::FiniteGroup& group, const CharacterTable& table) {
  const bool has_cycles = dynamic_cast<const groups::PermutationGroup*>(&group) != nullptr;
  const std::vector<std::string> names = class_names(table);
  json.key("order").value(table.order).key("classes").begin_list();
  for (std::size_t column = 0; column < table.size(); ++column) {
    const ConjugacyClass& found = table.classes[column];
    json.begin_object().key("name").value(names[column]).key("representative").value(found.representative);
    json.key("size").value(found.size).key("element_order").value(found.element_order);
    if (has_cycles) json.key("permutation").value(group.element_name(found.representative));
    json.end();
  }
  json.end().key("power_maps").begin_list();
  for (const representations::PowerMap& map : table.power_maps) {
    json.begin_object().key("prime").value(map.prime).key("images").list(map.images).end();
  }
  json.end();
}

void write_table_json(TextOutput& output, const groups::FiniteGroup& group, const CharacterTable& table,
                      ShownIndices indices) {
  const std::vector<CharacterField> fields = character_fields(table);
  const auto texts = number_texts(table, true);

  JsonWriter json(output, "isotype-characters", kJsonVersion);
  write_class_keys(json, group, table);
  json.key("characters").begin_list();
  for (std::size_t character = 0; character < table.size(); ++character) {
    const CharacterField& field = fields[character];
    json.begin_object().key("degree").value(table.degrees[character]);
    json.key("indicator").value(int{table.indicators[character]});
    if (!indices.empty()) {
      json.key("schur_index").value(indices[character].global()).key("local_schur_indices").begin_list();
      for (const auto& [prime, index] : indices[character].local)
        json.begin_object().key("prime").value(prime).key("index").value(index).end();
      json.end();
    }
    json.key("field").begin_object().key("name").value(field.name()).key("conductor").value(field.conductor);
    json.key("degree").value(field.degree).key("stabilizer").list(field.stabilizer).end();
    json.key("kernel_order").value(kernel_order(table, character)).key("kernel").list(kernel_classes(table, character));
    json.key("values").begin_list();
    for (const std::uint32_t place : table.row(character)) json.literal(texts[place]);
    json.end().end();
  }
  json.close();
}

void write_class_rows(TextOutput& output, const CharacterTable& table, std::string_view headings) {
  const std::string blanks(std::ranges::count(headings, ',') + 1, ',');
  const std::vector<std::string> names = class_names(table);
  const auto write_row = [&](std::string_view start, auto cell) {
    output.write(start);
    for (std::size_t column = 0; column < table.size(); ++column) output.print(",{}", cell(column));
    output.write("\n");
  };
  write_row(fmt::format("row,{}", headings), [&](std::size_t column) { return names[column]; });
  write_row("representative" + blanks, [&](std::size_t column) { return table.classes[column].representative; });
  write_row("size" + blanks, [&](std::size_t column) { return table.classes[column].size; });
  write_row("element_order" + blanks, [&](std::size_t column) { return table.classes[column].element_order; });
  for (const representations::PowerMap& map : table.power_maps) {
    write_row(fmt::format("{}P{}", map.prime, blanks), [&](std::size_t column) { return names[map.images[column]]; });
  }
}

void write_table_csv(TextOutput& output, const CharacterTable& table, ShownIndices indices) {
  write_class_rows(output, table,
                   indices.empty() ? "indicator,kernel_order,field" : "indicator,kernel_order,field,schur_index");
  const auto texts = number_texts(table, false);
  const std::vector<CharacterField> fields = character_fields(table);
  for (std::size_t character = 0; character < table.size(); ++character) {
    output.print("X.{},{},{},\"{}\"", character + 1, int{table.indicators[character]}, kernel_order(table, character),
                 fields[character].name());
    if (!indices.empty()) output.print(",{}", indices[character].global());
    for (const std::uint32_t place : table.row(character)) {
      output.write(",");
      output.write(texts[place]);
    }
    output.write("\n");
  }
}

}  // namespace isotype::formats
