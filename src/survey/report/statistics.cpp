#include "survey/report/statistics.hpp"

namespace isotype::survey {
namespace {

struct QuantitySource {
  SurveyColumn column;  ///< A column of patterns stands for their largest degree.
  std::string_view name;
  std::string_view meaning;
};

constexpr std::array<QuantitySource, 12> kSources{{
    {SurveyColumn::order, "order", "Order"},
    {SurveyColumn::classes, "classes", "Conjugacy classes"},
    {SurveyColumn::degrees, "degrees", "Largest degree"},
    {SurveyColumn::field_degrees, "field_degrees", "Largest degree over the finite field"},
    {SurveyColumn::exponent, "exponent", "Exponent"},
    {SurveyColumn::centre, "centre", "Order of the centre"},
    {SurveyColumn::orthogonal, "orthogonal", "Irreducibles with indicator +1"},
    {SurveyColumn::symplectic, "symplectic", "Irreducibles with indicator −1"},
    {SurveyColumn::rational, "rational", "Rational irreducible characters"},
    {SurveyColumn::faithful, "faithful", "Faithful irreducibles"},
    {SurveyColumn::conductor, "conductor", "Conductor of the character table"},
    {SurveyColumn::faithful_degree, "faithful_degree", "Least faithful degree, or 0"},
}};

void consider(ExtremeGroups& extreme, bool beaten, std::uint64_t value, const SurveyRows& rows, std::size_t row) {
  if (beaten || extreme.groups == 0) extreme = {value, 0, {}};
  if (value != extreme.value) return;
  if (++extreme.groups <= ExtremeGroups::kExampleLimit) extreme.examples.push_back(rows.group(row));
}

void add_quantity(SurveyQuantity& quantity, SurveyColumn column, const SurveyRows& rows,
                  std::span<const std::size_t> ok_rows) {
  const bool of_pattern = kSurveyColumns.at(static_cast<std::size_t>(column)).kind == ColumnKind::pattern;
  const std::vector<std::uint64_t>& values = rows[column];
  for (const std::size_t row : ok_rows) {
    std::uint64_t value = values[row];
    if (of_pattern) value = rows.patterns[value].empty() ? 0 : rows.patterns[value].back().degree;
    quantity.values.add(value);
    consider(quantity.least, value < quantity.least.value, value, rows, row);
    consider(quantity.greatest, value > quantity.greatest.value, value, rows, row);
  }
}

/// Returns the rows whose status is ok.
std::vector<std::size_t> add_totals(SurveyStatistics& statistics, const SurveyRows& rows) {
  std::vector<std::size_t> ok_rows;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const std::uint64_t status = rows[SurveyColumn::status][row];
    statistics.statuses.add(status);
    statistics.supersolvable += rows[SurveyColumn::supersolvable][row];
    if (status != static_cast<std::uint64_t>(GroupStatus::ok)) continue;
    ok_rows.push_back(row);
    statistics.irreducibles += static_cast<long double>(rows[SurveyColumn::classes][row]);
    statistics.degrees.add(rows[SurveyColumn::degrees][row]);
    if (!rows[SurveyColumn::field_degrees].empty())
      statistics.field_degrees.add(rows[SurveyColumn::field_degrees][row]);
  }
  statistics.ok += ok_rows.size();
  return ok_rows;
}

}  // namespace

SurveyStatistics gather_statistics(SurveyReader& reader) {
  SurveyStatistics statistics;
  std::vector<SurveyColumn> columns;
  for (const QuantitySource& source : kSources) {
    if (!reader.info().definition.has(source.column)) continue;
    columns.push_back(source.column);
    statistics.quantities.push_back({source.name, source.meaning, Tally(), {}, {}});
  }
  while (const SurveyRows* rows = reader.next()) {
    const std::vector<std::size_t> ok_rows = add_totals(statistics, *rows);
    for (std::size_t k = 0; k < columns.size(); ++k) add_quantity(statistics.quantities[k], columns[k], *rows, ok_rows);
  }
  return statistics;
}

}  // namespace isotype::survey
