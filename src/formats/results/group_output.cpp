#include "formats/results/group_output.hpp"

#include "facts/structure.hpp"
#include "formats/output_format.hpp"
#include "formats/results/gap_group.hpp"
#include "formats/text/number_ranges.hpp"
#include "groups/subgroups/natural_action.hpp"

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

struct Structure {
  Structure(facts::Facts& facts, const Run& run)
      : derived_series(facts.derived_series(run)),
        is_soluble(facts::is_soluble(facts, run)),
        is_nilpotent(facts::is_nilpotent(facts)),
        is_simple(is_plainly_simple(facts, run)) {
    if (has_natural_action(facts.group())) orbits = natural_orbits(facts.group());
  }

  std::vector<std::uint64_t> derived_series;
  bool is_soluble;
  bool is_nilpotent;
  std::optional<bool> is_simple;
  std::optional<std::vector<std::vector<std::uint32_t>>> orbits;
};

void write_json(TextOutput& output, const groups::FiniteGroup& group, const Structure& structure) {
  JsonWriter json(output, "isotype-info", kJsonVersion);
  write_group_keys(json, group);
  json.key("identity").value(group.identity());
  json.key("supersolvable").value(group.chief_series() != nullptr);
  json.key("chief_series").list(series_steps(group.chief_series()));
  json.key("soluble").value(structure.is_soluble).key("nilpotent").value(structure.is_nilpotent);
  structure.is_simple ? json.key("simple").value(*structure.is_simple) : json.key("simple").literal("null");
  json.key("derived_series").list(structure.derived_series);
  if (structure.orbits) {
    json.key("orbits").begin_list();
    for (const std::vector<std::uint32_t>& orbit : *structure.orbits) json.list(orbit);
  }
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

void write_structure(TextOutput& output, const Structure& structure) {
  const auto negation = [](bool holds) { return holds ? "" : "not "; };
  output.print("\nstructure\n  {}soluble, {}nilpotent", negation(structure.is_soluble),
               negation(structure.is_nilpotent));
  if (structure.is_simple) {
    output.print(", {}simple", negation(*structure.is_simple));
  } else {
    output.write("\n  not known to be simple: it is if `isotype characters` gives kernel order 1 for all rows but X.1");
  }
  output.write("\n  derived series of orders");
  for (const std::uint64_t order : structure.derived_series) {
    output.print("{} {}", order == structure.derived_series.front() ? "" : " >", order);
  }
  output.write(structure.is_soluble ? "\n" : ", which is perfect\n");
  if (!structure.orbits) return;
  for (const std::vector<std::uint32_t>& orbit : *structure.orbits) {
    std::vector<NumberRange> ranges;
    for (const std::uint64_t point : orbit) {
      if (ranges.empty() || ranges.back().last + 1 != point) ranges.push_back({point, point});
      ranges.back().last = point;
    }
    output.print("  orbit of length {}: {}\n", orbit.size(), ranges_text(ranges));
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

void write_info(facts::Facts& facts, const Output& output, const Run& run) {
  const groups::FiniteGroup& group = facts.group();
  const std::string_view format = format_of(output, {"page", "json", "gap"});
  TextOutput text(output.path);
  if (format == "page") {
    write_page(text, group);
    write_structure(text, {facts, run});
  }
  if (format == "json") write_json(text, group, {facts, run});
  if (format == "gap") {
    write_gap_group(text, group);
    text.write("return rec(group := group, generators := generators);\n");
  }
  text.finish();
}

}  // namespace isotype::formats
