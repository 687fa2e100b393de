#include "survey/report/statistics.hpp"

namespace isotype::survey {
namespace {

constexpr std::size_t kMostExamples = 4;

/// Whether groups with this value count for the extreme, which starts anew if it is beaten.
bool reaches(ExtremeGroups& extreme, std::uint64_t value, bool is_greatest) {
  if (extreme.groups == 0 || (is_greatest ? value > extreme.value : value < extreme.value)) extreme = {value, 0, {}};
  return value == extreme.value;
}

/// Neighbouring rows often have one value, and are counted together.
void add_rows(SurveyQuantity& quantity, const SurveyRows& rows, std::span<const std::size_t> ok_rows) {
  const std::vector<std::uint64_t>& cells = rows[quantity.column->place];
  for (auto run = ok_rows.begin(), end = run; run != ok_rows.end(); run = end) {
    std::uint64_t value = cells[*run];
    end = std::find_if(run, ok_rows.end(), [&](std::size_t row) { return cells[row] != value; });
    if (quantity.column->is(ColumnType::pattern)) {
      quantity.patterns.add(value, end - run);
      value = rows.patterns[value].empty() ? 0 : rows.patterns[value].back().value;
    }
    quantity.values.add(value, end - run);
    for (ExtremeGroups* extreme : {&quantity.least, &quantity.greatest}) {
      if (!reaches(*extreme, value, extreme == &quantity.greatest)) continue;
      extreme->groups += end - run;
      for (auto row = run; row != end && extreme->examples.size() < kMostExamples; ++row) {
        extreme->examples.push_back(rows.group(*row));
      }
    }
  }
}

void add_unit(SurveyStatistics& statistics, const std::vector<ColumnInfo>& columns, const SurveyRows& rows) {
  std::vector<std::size_t> ok_rows;
  ok_rows.reserve(rows.size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    statistics.statuses.add(rows[kStatus][row]);
    statistics.irreducibles += static_cast<long double>(rows[kClasses][row]);
    if (rows.status(row) == GroupStatus::ok) ok_rows.push_back(row);
  }
  statistics.ok += ok_rows.size();
  for (const ColumnInfo& column : columns) {
    if (column.is(ColumnType::boolean)) statistics.truths[column.place] += std::ranges::count(rows[column.place], 1);
  }
  for (SurveyQuantity& quantity : statistics.quantities) add_rows(quantity, rows, ok_rows);
}

void add_extreme(ExtremeGroups& extreme, const ExtremeGroups& later, bool is_greatest) {
  if (later.groups == 0 || !reaches(extreme, later.value, is_greatest)) return;
  extreme.groups += later.groups;
  extreme.examples.insert(extreme.examples.end(), later.examples.begin(), later.examples.end());
  extreme.examples.resize(std::min(extreme.examples.size(), kMostExamples));
}

/// `later` has the numbers of `patterns`.
void add_batch(SurveyStatistics& whole, const SurveyStatistics& later, const Patterns& patterns) {
  const auto same = [](std::size_t, std::uint64_t value) { return value; };
  whole.statuses.add_all(later.statuses, same);
  std::ranges::transform(whole.truths, later.truths, whole.truths.begin(), std::plus());
  whole.ok += later.ok;
  whole.irreducibles += later.irreducibles;
  for (std::size_t k = 0; k < whole.quantities.size(); ++k) {
    SurveyQuantity& quantity = whole.quantities[k];
    quantity.values.add_all(later.quantities[k].values, same);
    quantity.patterns.add_all(later.quantities[k].patterns,
                              [&](std::size_t, std::uint64_t value) { return whole.patterns.number(patterns[value]); });
    add_extreme(quantity.least, later.quantities[k].least, false);
    add_extreme(quantity.greatest, later.quantities[k].greatest, true);
  }
}

}  // namespace

SurveyStatistics gather_statistics(Scan& scan) {
  const std::vector<ColumnInfo>& columns = scan.info().definition.columns;
  SurveyStatistics empty;
  empty.truths.resize(columns.size());
  for (const bool early : {true, false}) {
    for (const ColumnInfo& column : columns) {
      const bool is_quantity = column.is(ColumnType::integer) && column.place != kId && column.name != "root_order";
      if (column.is(ColumnType::pattern) ? early : is_quantity && early == (column.place <= kClasses)) {
        empty.quantities.push_back({&column});
      }
    }
  }
  SurveyStatistics whole = empty;
  std::vector<SurveyStatistics> lanes(scan.lanes(), empty);
  scan.pass(
      "report", kLongBatch, [&](std::size_t lane, const SurveyRows& rows) { add_unit(lanes[lane], columns, rows); },
      [&](std::size_t lane, const Patterns& patterns) {
        add_batch(whole, std::exchange(lanes[lane], empty), patterns);
        return true;
      });
  return whole;
}

}  // namespace isotype::survey
