#include "formats/results/group_output.hpp"

#include "formats/output_format.hpp"
#include "formats/results/gap_group.hpp"

namespace isotype::formats {
namespace {

constexpr int kJsonVersion = 1;

/// One generator for each step of the series, by the user's numbers, from the bottom up.
std::vector<groups::Element> series_steps(const groups::ChiefSeries* series) {
  std::vector<groups::Element> steps;
  for (std::size_t i = series != nullptr ? series->relations.size() : 0; i-- > 0;) {
    steps.push_back(series->to_user(series->relations.stride(i)));
  }
  return steps;
}

void write_json(TextOutput& output, const groups::FiniteGroup& group) {
  JsonWriter json(output, "isotype-info", kJsonVersion);
  write_group_keys(json, group);
  json.key("identity").value(group.identity());
  json.key("supersolvable").value(group.chief_series() != nullptr);
  json.key("chief_series").list(series_steps(group.chief_series()));
  json.close();
}

void write_page(TextOutput& output, const groups::FiniteGroup& group) {
  const groups::ChiefSeries* series = group.chief_series();
  output.print("order {}, {}supersolvable\n\ngenerators\n", group.order(), series != nullptr ? "" : "not ");
  const std::vector<std::string> names = group.generator_names();
  const std::vector<groups::Element> generators = group.generators();
  for (std::size_t k = 0; k < names.size(); ++k) {
    const std::string shown = group.element_name(generators[k]);
    output.print("  {}{}, element {}\n", names[k], shown == names[k] ? "" : " = " + shown, generators[k]);
  }
  if (series == nullptr) return;
  output.write("\nchief series, from the bottom up\n");
  std::size_t i = series->relations.size();
  for (const groups::Element step : series_steps(series)) {
    const std::uint64_t order = series->relations.relative_order(i - 1) * series->relations.stride(i - 1);
    output.print("  order {}, with {}\n", order, group.element_name(step));
    --i;
  }
}

}  // namespace

void write_summary(TextOutput& output, std::uint64_t order, std::string_view counted,
                   std::span<const representations::DegreeClass> classes) {
  std::uint64_t count = 0;
  for (const auto& same : classes) count += same.count;
  output.print("order {} {} {} degrees {}\n", order, counted, count, representations::degree_pattern(classes));
}

void write_group_keys(JsonWriter& json, const groups::FiniteGroup& group) {
  json.key("order").value(group.order());
  json.key("generators").list(group.generator_names());
  json.key("generator_elements").list(group.generators());
}

void write_info(const groups::FiniteGroup& group, const Output& output) {
  const std::string_view format = format_of(output, {"page", "json", "gap"});
  TextOutput text(output.path);
  if (format == "page") write_page(text, group);
  if (format == "json") write_json(text, group);
  if (format == "gap") {
    write_gap_group(text, group);
    text.write("return rec(group := group, generators := generators);\n");
  }
  text.finish();
}

}  // namespace isotype::formats
