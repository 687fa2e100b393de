#include "catalog/import.hpp"

#include <filesystem>
#include <variant>

#include "catalog/embedded.hpp"
#include "catalog/gap_installation.hpp"
#include "formats/groups/permutation_text.hpp"
#include "formats/text/text_input.hpp"
#include "formats/text/text_output.hpp"
#include "groups/pc/pc_code.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::catalog {
namespace {

std::string script_for(std::span<const std::uint64_t> orders) {
  std::string script(embedded_export_script());
  for (const std::uint64_t order : orders) {
    if (order == 512) fail("order 512 needs no import: it is read directly from SmallGrp's files; leave it out");
    script += fmt::format("IsotypeCountGroups({});\n", order);
  }
  for (const std::uint64_t order : orders) script += fmt::format("IsotypeExportOrder({});\n", order);
  return script + "QUIT;\n";
}

/// The number at a place among the words of a line, or 0.
std::uint64_t number_at(std::string_view line, std::size_t place) {
  const std::vector<std::string_view> words = formats::split(line, ' ');
  return place < words.size() ? parse_unsigned(words[place]).value_or(0) : 0;
}

/// Passes over what the user's start-up files and GAP's warnings print.
std::string next_line(GapProcess& gap) {
  while (std::optional<std::string> line = gap.read_line()) {
    for (const std::string_view start : {"count ", "order ", "code ", "permutations ", "end"}) {
      if (line->starts_with(start)) return std::move(*line);
    }
  }
  fail<RunError>("GAP ended before it had printed all the groups");
}

[[noreturn]] void fail_unexpected(std::string_view line) {
  fail<RunError>("GAP printed '{}', which does not fit the export", excerpt(line));
}

std::uint64_t read_count(GapProcess& gap, std::uint64_t order) {
  const std::string line = next_line(gap);
  if (!line.starts_with("count ") || number_at(line, 1) != order) fail_unexpected(line);
  if (number_at(line, 2) == 0) {
    fail(
        "this GAP's Small Groups library does not have the order {}. The whole library (on Debian, with "
        "gap-smallgrp-extra) has every order up to 2000 but 1024, and some beyond",
        order);
  }
  return number_at(line, 2);
}

/// A presentation that is consistent, or permutations that generate a group of the order.
std::variant<groups::PcRelations, ImageLists> read_checked_group(GapProcess& gap, std::uint64_t order) {
  const std::string line = next_line(gap);
  const std::string value = line.substr(line.find(' ') + 1);
  if (line.starts_with("code ")) return groups::decode_pc_code(order, value).relations();
  if (!line.starts_with("permutations ")) fail_unexpected(line);
  ImageLists images = formats::parse_permutations({"GAP's output", value}).images;
  if (groups::PermutationGroup(images).order() != order) fail_unexpected(line);
  return images;
}

}  // namespace

void require_id(std::uint64_t order, std::uint64_t id, std::uint64_t count) {
  if (id >= 1 && id <= count) return;
  if (count == 1) fail("there is no group {0}.{1}: the only group of order {0} is {0}.1", order, id);
  fail("there is no group {0}.{1}: the {2} groups of order {0} have the ids 1 to {2}", order, id, count);
}

groups::GroupPtr group_from_gap(const std::string& named_gap, std::uint64_t order, std::uint64_t id) {
  GapProcess gap(
      gap_program(named_gap),
      fmt::format("{0}IsotypeCountGroups({1});\n"
                  "if 0 < {2} and {2} <= IsotypeGroupCount({1}) then IsotypeExportGroup({1}, {2}); fi;\nQUIT;\n",
                  embedded_export_script(), order, id));
  require_id(order, id, read_count(gap, order));
  const auto group = read_checked_group(gap, order);
  if (const auto* relations = std::get_if<groups::PcRelations>(&group)) return groups::make_pc_group(*relations);
  return std::make_shared<groups::PermutationGroup>(std::get<ImageLists>(group));
}

CatalogImport::CatalogImport(const Catalog& catalog, std::span<const std::uint64_t> orders)
    : catalog_(catalog), gap_(gap_program(catalog.location().gap), script_for(orders)) {
  read_counts(orders);
}

void CatalogImport::read_counts(std::span<const std::uint64_t> orders) {
  for (const std::uint64_t order : orders) {
    const std::uint64_t count = read_count(gap_, order);
    if (count > kMostImportedGroups) {
      fail<LimitError>("order {} has {} groups, and the limit for an import is {} of one order; leave it out", order,
                       count, kMostImportedGroups);
    }
    counts_.push_back(count);
    groups_ += count;
  }
}

void CatalogImport::start_order(std::string_view line) {
  if (!line.starts_with("order ") || number_at(line, 3) != counts_[complete_]) fail_unexpected(line);
  library_version_ = line.substr(line.rfind(' ') + 1);
  writers_.emplace_back(number_at(line, 1));
}

bool CatalogImport::read_group() {
  if (complete_ == counts_.size()) return false;
  if (writers_.size() == complete_) start_order(next_line(gap_));
  OrderWriter& writer = writers_.back();
  std::visit([&](const auto& group) { writer.add(group); }, read_checked_group(gap_, writer.order()));
  if (writer.count() == counts_[complete_]) {
    if (const std::string line = next_line(gap_); line != "end") fail_unexpected(line);
    ++complete_;
  }
  return true;
}

std::string CatalogImport::credit() const {
  return fmt::format(
      "The Small Groups library (SmallGrp {}), by Hans Ulrich Besche, Bettina Eick and Eamonn O'Brien, under the "
      "Artistic License 2.0.",
      library_version_);
}

void CatalogImport::save_to_folder() {
  for (; saved_ < complete_; ++saved_) {
    const std::string& folder = catalog_.location().folder;
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) fail("cannot make the folder {}: {}; name another with --catalog", folder, error.message());
    formats::TextOutput file(catalog_.imported_path(writers_[saved_].order()));
    file.write(catalog_file_bytes({&writers_[saved_], 1}, credit()));
    file.finish();
  }
}

}  // namespace isotype::catalog
