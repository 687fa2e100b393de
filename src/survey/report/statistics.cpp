#include "survey/report/statistics.hpp"

namespace isotype::survey {
namespace {

constexpr std::size_t kMostExamples = 4;

void consider(ExtremeGroups& extreme, bool beaten, std::uint64_t value, const SurveyRows& rows, std::size_t row) {
  if (beaten || extreme.groups == 0) extreme = {value, 0, {}};
  if (value == extreme.value && ++extreme.groups <= kMostExamples) extreme.examples.push_back(rows.group(row));
}

void add_rows(SurveyQuantity& quantity, const SurveyRows& rows, std::span<const std::size_t> ok_rows) {
  for (const std::size_t row : ok_rows) {
    std::uint64_t value = rows[quantity.column->place][row];
    if (quantity.column->is(ColumnType::pattern)) {
      quantity.patterns.add(value);
      value = rows.patterns[value].empty() ? 0 : rows.patterns[value].back().value;
    }
    quantity.values.add(value);
    consider(quantity.least, value < quantity.least.value, value, rows, row);
    consider(quantity.greatest, value > quantity.greatest.value, value, rows, row);
  }
}

}  // namespace

SurveyStatistics gather_statistics(SurveyFiles& files, const Run& run) {
  const std::vector<ColumnInfo>& columns = files.info().definition.columns;
  SurveyStatistics statistics;
  statistics.truths.resize(columns.size());
  for (const bool early : {true, false}) {
    for (const ColumnInfo& column : columns) {
      const bool is_quantity = column.is(ColumnType::integer) && column.place != kId && column.name != "root_order";
      if (column.is(ColumnType::pattern) ? early : is_quantity && early == (column.place <= kClasses)) {
        statistics.quantities.push_back({&column});
      }
    }
  }
  std::vector<std::size_t> ok_rows;
  files.scan(run, "report", [&](const SurveyRows& rows) {
    ok_rows.clear();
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
    return true;
  });
  return statistics;
}

}  // namespace isotype::survey
