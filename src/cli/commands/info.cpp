#include "cli/group_argument.hpp"
#include "formats/results/gap_group.hpp"
#include "formats/results/irreps/common.hpp"

namespace isotype::cli::info_command {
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

void write_json(formats::TextOutput& output, const groups::FiniteGroup& group) {
  formats::JsonWriter json(output, "isotype-info", kJsonVersion);
  formats::write_group_keys(json, group);
  json.key("identity").value(group.identity());
  json.key("supersolvable").value(group.chief_series() != nullptr);
  json.key("chief_series").list(series_steps(group.chief_series()));
  json.close();
}

void write_page(formats::TextOutput& output, const groups::FiniteGroup& group) {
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

const std::vector<std::string_view> kFormats{"page", "json", "gap"};

int info(const Arguments& arguments) {
  const std::string format = arguments.format(kFormats);
  const groups::GroupPtr group = group_of(arguments);
  formats::TextOutput output(arguments.output());
  if (format == "gap") {
    formats::write_gap_group(output, *group);
    output.write("return rec(group := group, generators := generators);\n");
  } else {
    (format == "json" ? write_json : write_page)(output, *group);
  }
  output.finish();
  return 0;
}

const Registration registration({.name = "info",
                                 .rank = 10,
                                 .summary = "a group's order, generators and chief series",
                                 .example = "isotype info 128.134",
                                 .parameters = with_group({format_option(kFormats), output_option(), threads_option()}),
                                 .run = info});

}  // namespace
}  // namespace isotype::cli::info_command
