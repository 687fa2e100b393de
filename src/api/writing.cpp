#include <isotype/files.hpp>

#include "api/call.hpp"
#include "api/results.hpp"
#include "facts/bases.hpp"
#include "formats/output_format.hpp"
#include "formats/results/characters/table_file.hpp"
#include "formats/results/characters/table_text.hpp"
#include "formats/results/graph/graph_output.hpp"
#include "formats/results/group_output.hpp"
#include "formats/results/irreps/irreps_output.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype {
namespace {

void write_element(formats::TextOutput& text, const Group& group, std::uint64_t g, bool with_name) {
  text.write_integer(g);
  if (with_name) text.print("\t{}", group.name(g));
  text.write("\n");
}

}  // namespace

void write_info(const Group& group, const Output& output, const Options& options) {
  formats::write_info(GroupAccess::facts(group), output, Call(options).run);
}

void write_all_elements(const Group& group, const Output& output) {
  formats::TextOutput text(output.path);
  for (std::uint64_t g = 0; g < group.order(); ++g) write_element(text, group, g, true);
  text.finish();
}

void write_elements(const Group& group, std::span<const std::uint64_t> elements, bool with_names,
                    const Output& output) {
  formats::TextOutput text(output.path);
  for (const std::uint64_t g : elements) write_element(text, group, g, with_names);
  text.finish();
}

void write_irreps(const Irreps& irreps, const Output& output, const Options& options) {
  const Call call(options);
  const IrrepsData& data = IrrepsData::of(irreps);
  facts::Facts& facts = GroupAccess::facts(data.group);
  formats::write_irreps(
      facts.group(), data.series != nullptr ? facts::irreps_in(facts, Basis::exact, data.choice, call.run) : data.set,
      output);
}

void write_irreps(const FieldIrreps& irreps, const Output& output) {
  const FieldIrrepsData& data = FieldIrrepsData::of(irreps);
  formats::write_irreps(GroupAccess::unwrap(data.group), data.set, output);
}

void write_characters(const CharacterTable& table, const Output& output, std::size_t page_width) {
  const std::string_view format = formats::format_of(output, {"page", "summary", "json", "csv", "gap", "hdf5"});
  const CharacterTableData& data = CharacterTableData::of(table);
  if (format == "hdf5") {
    formats::AtomicFile file(output.path);
    return formats::write_character_file(file, data.group.description(), data.table, data.shown_indices);
  }
  formats::TextOutput text(output.path);
  if (format == "page")
    formats::write_table_page(text, GroupAccess::unwrap(data.group), data.table, data.shown_indices, page_width);
  if (format == "summary") formats::write_table_summary(text, data.table, data.shown_indices);
  if (format == "json")
    formats::write_table_json(text, GroupAccess::unwrap(data.group), data.table, data.shown_indices);
  if (format == "csv") formats::write_table_csv(text, data.table, data.shown_indices);
  if (format == "gap") formats::write_table_gap(text, GroupAccess::unwrap(data.group), data.table, data.shown_indices);
  text.finish();
}

void write_decomposition(const Decomposition& decomposition, const Output& output) {
  const std::string_view format = formats::format_of(output, {"page", "json", "summary", "gap"});
  const DecompositionData& data = DecompositionData::of(decomposition);
  formats::TextOutput text(output.path);
  if (format == "page") formats::write_decomposition_page(data.result, data.text, text);
  if (format == "json") formats::write_decomposition_json(data.result, data.text, text);
  if (format == "gap") formats::write_decomposition_gap(data.result, data.text, text);
  if (format == "summary") formats::write_decomposition_summary(data.result, text);
  text.finish();
}

void write_graph(const Group& group, const Output& output, const GraphStyle& style, const Options& options) {
  const Call call(options);
  const std::string_view format = formats::format_of(output, {"page", "json", "dot", "svg"});
  facts::Facts& facts = GroupAccess::facts(group);
  const std::string name = group.description().empty() ? "the group" : group.description();
  if (!facts.is_supersolvable()) {
    fail(
        "{} is not supersolvable, and the character graph needs a chief series with prime indices; `isotype "
        "characters` takes any group",
        excerpt(name));
  }
  formats::TextOutput text(output.path);
  const auto levels = representations::character_graph(*facts.series(), call.run);
  const auto picture = [&] { return formats::lay_out(facts.group(), style.name.value_or(name), levels, style.merge); };
  if (format == "page") formats::write_graph_page(text, facts.group(), levels);
  if (format == "json") formats::write_graph_json(text, levels);
  if (format == "dot") formats::write_graph_dot(text, picture());
  if (format == "svg") formats::write_graph_svg(text, picture());
  text.finish();
}

}  // namespace isotype
