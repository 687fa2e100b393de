#include "survey/sweep/work.hpp"

#include <unistd.h>

#include <algorithm>
#include <limits>

#include "arithmetic/finite_fields/finite_field.hpp"
#include "arithmetic/integers.hpp"
#include "catalog/load_group.hpp"
#include "support/errors.hpp"
#include "survey/store/hashing.hpp"

namespace isotype::survey {
namespace {

// Saved parts and shards rest on the sizes of units: a change to them needs a new version.

constexpr std::uint64_t kVersionOfTheCuts = 1;

/// About what a group costs, with 1 for a small p-group and no options.
std::uint64_t relative_cost(const SurveyOptions& options, const std::vector<ColumnRule>& rules) {
  std::uint64_t cost = 1;
  for (const ColumnRule& rule : rules) cost += rule.info.is_implied ? 0 : rule.cost;
  cost += options.all_columns ? 3 : 0;
  cost += options.verify ? 3 : 0;
  cost += options.matrices ? 1 : 0;
  cost += options.field != 0 ? (options.matrices ? 30 : 1) : 0;
  cost += options.characters ? 30 : 0;
  return cost;
}

std::uint64_t short_unit_rows(std::uint64_t order, std::uint64_t cost, const SurveyOptions& options) {
  // Only other orders have groups that are not supersolvable.
  if (arithmetic::prime_divisors(order).size() > 1) cost += options.matrices ? 120 : 15;
  return kMostShortUnitRows / (cost * std::max<std::uint64_t>(1, order / 512));
}

/// Such groups come by the hundred million, and each unit costs the merge some time and memory.
std::uint64_t supersolvable_unit_rows(std::uint64_t cost) {
  return cost == 1 ? kLongUnitRows : std::max<std::uint64_t>(1024, kLongUnitRows / (8 * cost));
}

/// The list of columns, and the further ones whose names stand in the condition.
std::string with_columns_of(std::string_view condition, std::string columns) {
  const auto is_letter = [](char c) { return c == '_' || (c >= 'a' && c <= 'z'); };
  std::string words;
  for (const char c : condition) words += is_letter(c) ? c : ' ';
  const std::vector<std::string_view> named = formats::split(words, ' ');
  for (const ColumnRule& rule : column_list()) {
    const bool is_further = rule.presence == Presence::with_all || rule.presence == Presence::by_name;
    if (is_further && std::ranges::count(named, rule.info.name) != 0)
      columns += (columns.empty() ? "" : ",") + rule.info.name;
  }
  return columns;
}

/// Nothing is known of a listed group's cost, so its unit is its own unless the list is long.
std::uint64_t listed_unit_rows(std::uint64_t lines) { return std::clamp<std::uint64_t>(lines / 1024, 1, 64); }

/// "8.3" of `8.3 # dihedral`, `8.3,` and `"8.3";;`, and nothing of a comment. A file keeps whatever name it has.
std::string_view bare_group(std::string_view line, bool may_be_quoted = true) {
  line = formats::trim(line);
  if (line.starts_with('#')) return formats::leading_error_value(line);
  // A spreadsheet puts quotes around a cell that holds a separator.
  const std::size_t quoted = may_be_quoted && line.starts_with('"') ? line.find('"', 1) + 1 : 0;
  std::size_t end = line.find('#', quoted);
  while (end != formats::kNowhere && std::string_view(" \t,;\"").find(line[end - 1]) == formats::kNowhere) {
    end = line.find('#', end + 1);
  }
  const std::string_view bare = line.substr(0, line.substr(0, end).find_last_not_of(" \t\f\v,;") + 1);
  if (bare != line && access(std::string(line).c_str(), F_OK) == 0) return line;
  return quoted > 0 && quoted == bare.size() ? bare_group(bare.substr(1, quoted - 2), false) : bare;
}

}  // namespace

std::vector<std::string> parse_group_list(std::string_view text) {
  std::vector<std::string> groups;
  while (!text.empty()) {
    if (const std::string_view group = bare_group(formats::take_line(text)); !group.empty()) groups.emplace_back(group);
  }
  return groups;
}

SweepWork::SweepWork(const SweepRequest& request, const std::vector<ColumnRule>& own_columns,
                     const formats::TextInput& list)
    : catalog_(request.catalog), limits_{request.max_order, request.timeout} {
  SurveyOptions& options = definition_.options;
  options = {request.matrices, request.characters, false, request.verify, request.field};
  std::vector<ColumnRule> added = own_columns;
  if (!request.transitive.empty() || !request.primitive.empty())
    added.insert(added.begin(), {.info = {std::string(kDegreeColumn), ColumnType::integer, "Number of points"}});
  rules_ = choose_columns(options, with_columns_of(request.keep, request.columns), added);
  mix_into_fingerprint(
      {kVersionOfTheCuts, options.matrices, options.characters, options.all_columns, options.verify, options.field});
  if (options.field != 0) definition_.field_modulus = arithmetic::FiniteField::of_size(options.field).modulus();
  definition_.fingerprint = hash_words(definition_.field_modulus, definition_.fingerprint);
  for (const ColumnRule& rule : rules_) {
    const ColumnInfo& column = definition_.columns.emplace_back(rule.info);
    if (column.is_implied) continue;
    // A later release may word the help of its own columns anew.
    const bool is_own = column.place + own_columns.size() >= rules_.size();
    mix_into_fingerprint(
        {hash_text(column.name), static_cast<std::uint64_t>(column.type), is_own ? hash_text(column.help) : 0});
  }
  definition_.keep = formats::trim(request.keep);
  if (!definition_.keep.empty()) {
    keep_.emplace(definition_.keep, definition_, "--keep");
    mix_into_fingerprint({hash_text(definition_.keep)});
  }
  if (!request.orders.empty()) add_orders(request);
  if (!request.transitive.empty()) add_library(catalog::Library::transitive, request.transitive, request.ids);
  if (!request.primitive.empty()) add_library(catalog::Library::primitive, request.primitive, request.ids);
  if (stretches_.empty()) add_list(request, list);
  cut_into_units();
}

void SweepWork::add_orders(const SweepRequest& request) {
  const std::vector<formats::NumberRange> orders = formats::parse_ranges(request.orders, "--orders");
  definition_.work = "--orders " + formats::ranges_text(orders);
  const std::vector<formats::NumberRange> ids = chosen_ids(request.ids);
  for (const formats::NumberRange& range : orders) {
    for (std::uint64_t order = range.first; order <= range.last; ++order) add_order(order, ids);
  }
  if (definition_.groups == 0) fail("{} names no group: none of those orders has so many", definition_.work);
}

/// Notes them in the work's text.
std::vector<formats::NumberRange> SweepWork::chosen_ids(std::string_view ids) {
  if (ids.empty()) return {{1, std::numeric_limits<std::uint64_t>::max()}};
  std::vector<formats::NumberRange> ranges = formats::parse_ranges(ids, "--ids");
  definition_.work += " --ids " + formats::ranges_text(ranges);
  return ranges;
}

/// As the list of their GROUPs.
void SweepWork::add_library(catalog::Library library, std::string_view degrees, std::string_view ids) {
  const std::string_view name = catalog::library_info(library).name;
  const std::vector<formats::NumberRange> ranges = formats::parse_ranges(degrees, fmt::format("--{}", name));
  definition_.work = fmt::format("--{} {}", name, formats::ranges_text(ranges));
  const std::vector<formats::NumberRange> numbers = chosen_ids(ids);
  for (const formats::NumberRange& range : ranges) {
    for (std::uint64_t degree = range.first; degree <= range.last; ++degree) {
      const std::uint64_t count = catalog_.libraries().count(library, degree);
      for (const auto& [first, last] : numbers) {
        for (std::uint64_t id = first; id <= std::min(last, count); ++id)
          listed_.push_back({fmt::format("{}:{},{}", name, degree, id), {}, degree, id});
      }
    }
  }
  if (listed_.empty()) fail("{} names no group: none of those degrees has so many", definition_.work);
  add_listed();
}

void SweepWork::add_list(const SweepRequest& request, const formats::TextInput& list) {
  definition_.work = "--groups " + (request.list.empty() ? "in memory" : list.name);
  for (const std::string& line : request.list.empty() ? request.groups : parse_group_list(list.text)) {
    const std::optional<std::string> file = catalog::group_file_of(line);
    listed_.push_back({line, file ? hash_file(*file) : std::nullopt});
    if (file) files_.push_back(*file);
  }
  if (listed_.empty()) fail("{} is empty; it should hold one GROUP per line", list.name);
  add_listed();
}

void SweepWork::add_listed() {
  definition_.listed = true;
  definition_.largest_order = std::numeric_limits<std::int64_t>::max();
  for (const ListLine& listed : listed_) mix_into_fingerprint({hash_text(listed.line), listed.file_hash.value_or(0)});
  add_stretch(0, 0, listed_.size(), false);
}

void SweepWork::mix_into_fingerprint(std::initializer_list<std::uint64_t> words) {
  definition_.fingerprint = hash_words(words, definition_.fingerprint);
}

void SweepWork::add_order(std::uint64_t order, std::span<const formats::NumberRange> ids) {
  const catalog::CatalogOrder& groups = catalog_.order(order);
  if (ids.front().first > groups.count()) return;
  for (const formats::NumberRange& range : ids) {
    const std::uint64_t last = std::min(range.last, groups.count());
    const std::uint64_t middle = std::max(range.first - 1, std::min(last, groups.known_supersolvable()));
    if (range.first <= middle) add_stretch(order, range.first, middle - range.first + 1, true);
    if (middle < last) add_stretch(order, middle + 1, last - middle, false);
  }
  definition_.largest_order = order;
  if (files_.empty() || files_.back() != groups.source()) files_.push_back(groups.source());
  mix_into_fingerprint({groups.fingerprint()});
}

void SweepWork::add_stretch(std::uint64_t order, std::uint64_t first_id, std::uint64_t rows, bool is_supersolvable) {
  stretches_.push_back({{definition_.groups, rows, order, first_id}, is_supersolvable});
  definition_.groups += rows;
}

void SweepWork::cut_into_units() {
  // A small survey still has enough units for every thread.
  const std::uint64_t most_rows = std::max<std::uint64_t>(16, definition_.groups / 64);
  const std::uint64_t cost = relative_cost(definition_.options, rules_);
  for (Stretch& stretch : stretches_) {
    const WorkUnit& whole = stretch.whole;
    if (definition_.listed) {
      stretch.unit_rows = listed_unit_rows(whole.rows);
    } else {
      const std::uint64_t rows = stretch.is_supersolvable ? supersolvable_unit_rows(cost)
                                                          : short_unit_rows(whole.order, cost, definition_.options);
      stretch.unit_rows = std::clamp<std::uint64_t>(rows, 1, most_rows);
    }
    stretch.lead = stretch.unit_rows == kLongUnitRows ? whole.first_row % kLongUnitRows : 0;
    stretch.first_unit = definition_.units;
    definition_.units += (stretch.lead + whole.rows + stretch.unit_rows - 1) / stretch.unit_rows;
    mix_into_fingerprint({whole.order, whole.first_id, whole.rows, stretch.unit_rows});
  }
}

WorkUnit SweepWork::unit(std::uint64_t number) const {
  const Stretch& stretch = *std::prev(std::ranges::upper_bound(stretches_, number, {}, &Stretch::first_unit));
  const WorkUnit& whole = stretch.whole;
  const auto rows_before = [&](std::uint64_t unit) {
    return std::clamp((unit - stretch.first_unit) * stretch.unit_rows, stretch.lead, stretch.lead + whole.rows) -
           stretch.lead;
  };
  const std::uint64_t skipped = rows_before(number);
  return {whole.first_row + skipped, rows_before(number + 1) - skipped, whole.order, whole.first_id + skipped};
}

std::uint64_t SweepWork::rows_in(Shard shard) const {
  std::uint64_t rows = 0;
  for (std::uint64_t number = 0; number < definition_.units; ++number)
    rows += holds_unit(shard, number) ? unit(number).rows : 0;
  return rows;
}

}  // namespace isotype::survey
