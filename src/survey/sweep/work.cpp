#include "survey/sweep/work.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "arithmetic/finite_fields/finite_field.hpp"
#include "arithmetic/integers.hpp"
#include "catalog/load_group.hpp"
#include "support/errors.hpp"
#include "survey/store/hashing.hpp"
#include "survey/store/layout.hpp"

namespace isotype::survey {
namespace {

// Saved parts and shards rest on the sizes of units: a change to them needs a new format version.

constexpr std::uint64_t kMostUnitRows = 4000;

/// About what a group costs, with 1 for a small p-group and no options.
std::uint64_t relative_cost(std::uint64_t order, const SurveyOptions& options) {
  std::uint64_t cost = 1;
  cost += options.all_columns ? 3 : 0;
  cost += options.verify ? 3 : 0;
  cost += options.matrices ? 1 : 0;
  cost += options.field != 0 ? (options.matrices ? 30 : 1) : 0;
  cost += options.characters ? 30 : 0;
  // Only other orders have groups that are not supersolvable.
  if (arithmetic::prime_divisors(order).size() > 1) cost += options.matrices ? 120 : 15;
  return cost * std::max<std::uint64_t>(1, order / 512);
}

/// Nothing is known of a listed group's cost, so its unit is its own unless the list is long.
std::uint64_t listed_unit_rows(std::uint64_t lines) { return std::clamp<std::uint64_t>(lines / 1024, 1, 64); }

/// A spreadsheet puts quotes around a line that holds a comma.
std::string_view unquoted(std::string_view line) {
  const bool is_quoted = line.size() >= 2 && line.front() == '"' && line.back() == '"';
  return is_quoted ? formats::trim(line.substr(1, line.size() - 2)) : line;
}

}  // namespace

SweepWork::SweepWork(CatalogLocation location, const SurveyOptions& options) : catalog_(std::move(location)) {
  definition_.options = options;
  mix_into_fingerprint(
      {kSurveyFormatVersion, options.matrices, options.characters, options.all_columns, options.verify, options.field});
  if (options.field != 0) definition_.field_modulus = arithmetic::FiniteField::of_size(options.field).modulus();
  definition_.fingerprint = hash_words(definition_.field_modulus, definition_.fingerprint);
}

SweepWork::SweepWork(CatalogLocation location, const SurveyOptions& options,
                     std::span<const formats::NumberRange> orders, std::span<const formats::NumberRange> ids)
    : SweepWork(std::move(location), options) {
  definition_.work = "--orders " + formats::ranges_text(orders);
  definition_.work += ids.empty() ? "" : " --ids " + formats::ranges_text(ids);
  const std::array<formats::NumberRange, 1> all_ids{{{1, std::numeric_limits<std::uint64_t>::max()}}};
  for (const formats::NumberRange& range : orders) {
    for (std::uint64_t order = range.first; order <= range.last; ++order) add_order(order, ids.empty() ? all_ids : ids);
  }
  if (definition_.groups == 0) fail("{} names no group: none of those orders has so many", definition_.work);
  cut_into_units();
}

SweepWork::SweepWork(CatalogLocation location, const SurveyOptions& options, const formats::TextInput& list)
    : SweepWork(std::move(location), options) {
  definition_.work = "--groups " + list.name;
  definition_.listed = true;
  definition_.largest_order = std::numeric_limits<std::int64_t>::max();
  for (std::string_view rest = list.text; !rest.empty();) {
    const std::string_view line = unquoted(formats::trim(formats::take_line(rest)));
    if (line.empty() || line.starts_with('#')) continue;
    const std::optional<std::string> file = catalog::group_file_of(line);
    listed_.push_back({std::string(line), file ? hash_file(*file) : std::nullopt});
    mix_into_fingerprint({hash_text(line), listed_.back().file_hash.value_or(0)});
  }
  if (listed_.empty()) fail("{} is empty; it should hold one GROUP per line", list.name);
  add_stretch(0, 0, listed_.size());
  cut_into_units();
}

void SweepWork::mix_into_fingerprint(std::initializer_list<std::uint64_t> words) {
  definition_.fingerprint = hash_words(words, definition_.fingerprint);
}

void SweepWork::add_order(std::uint64_t order, std::span<const formats::NumberRange> ids) {
  const catalog::CatalogOrder& groups = catalog_.order(order);
  if (ids.front().first > groups.count()) return;
  for (const formats::NumberRange& range : ids) {
    if (range.first <= groups.count())
      add_stretch(order, range.first, std::min(range.last, groups.count()) - range.first + 1);
  }
  definition_.largest_order = order;
  mix_into_fingerprint({groups.fingerprint()});
}

void SweepWork::add_stretch(std::uint64_t order, std::uint64_t first_id, std::uint64_t rows) {
  stretches_.push_back({{definition_.groups, rows, order, first_id}});
  definition_.groups += rows;
}

void SweepWork::cut_into_units() {
  // A small survey still has enough units for every thread.
  const std::uint64_t most_rows = std::max<std::uint64_t>(16, definition_.groups / 64);
  for (Stretch& stretch : stretches_) {
    const WorkUnit& whole = stretch.whole;
    stretch.unit_rows =
        definition_.listed
            ? listed_unit_rows(whole.rows)
            : std::clamp<std::uint64_t>(kMostUnitRows / relative_cost(whole.order, definition_.options), 1, most_rows);
    stretch.first_unit = definition_.units;
    definition_.units += (whole.rows + stretch.unit_rows - 1) / stretch.unit_rows;
    mix_into_fingerprint({whole.order, whole.first_id, whole.rows, stretch.unit_rows});
  }
}

WorkUnit SweepWork::unit(std::uint64_t number) const {
  const Stretch& stretch = *std::prev(std::ranges::upper_bound(stretches_, number, {}, &Stretch::first_unit));
  const std::uint64_t skipped = (number - stretch.first_unit) * stretch.unit_rows;
  const WorkUnit& whole = stretch.whole;
  return {whole.first_row + skipped, std::min(stretch.unit_rows, whole.rows - skipped), whole.order,
          whole.first_id + skipped};
}

std::uint64_t SweepWork::rows_in(Shard shard) const {
  std::uint64_t rows = 0;
  for (std::uint64_t number = 0; number < definition_.units; ++number)
    rows += shard.holds(number) ? unit(number).rows : 0;
  return rows;
}

}  // namespace isotype::survey
