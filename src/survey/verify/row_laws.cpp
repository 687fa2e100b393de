#include "survey/verify/row_laws.hpp"

#include <numeric>

namespace isotype::survey {
namespace {

__extension__ using Wide = unsigned __int128;

bool divides(std::uint64_t divisor, std::uint64_t number) { return divisor != 0 && number % divisor == 0; }

/// The sum of the degrees' powers.
Wide moment(std::span<const DegreeCount> pattern, int power) {
  Wide sum = 0;
  for (const DegreeCount& term : pattern)
    sum += Wide{term.count} * (power > 0 ? term.degree : 1) * (power > 1 ? term.degree : 1);
  return sum;
}

bool rises_from_one(std::span<const DegreeCount> pattern) {
  for (std::size_t k = 1; k < pattern.size(); ++k) {
    if (pattern[k - 1].degree >= pattern[k].degree || pattern[k].count == 0) return false;
  }
  return !pattern.empty() && pattern.front().degree == 1;
}

class Row {
 public:
  Row(const SurveyRows& rows, std::size_t row) : rows_(rows), row_(row) {}

  std::uint64_t operator[](SurveyColumn column) const { return rows_[column][row_]; }
  std::span<const DegreeCount> pattern(SurveyColumn column) const { return rows_.patterns[(*this)[column]]; }

 private:
  const SurveyRows& rows_;
  std::size_t row_;
};

using enum SurveyColumn;

std::string_view broken_degree_law(const Row& row) {
  const std::span<const DegreeCount> pattern = row.pattern(degrees);
  if (!rises_from_one(pattern)) return "the degrees do not rise from 1";
  if (moment(pattern, 0) != row[classes]) return "the number of irreducibles is not the number of classes";
  if (moment(pattern, 2) != row[order]) return "the squares of the degrees do not sum to the order";
  if (!divides(pattern.front().count, row[order])) return "the number of linear characters does not divide the order";
  for (const DegreeCount& term : pattern) {
    if (!divides(term.degree, row[order])) return "a degree does not divide the order";
  }
  return {};
}

std::string_view broken_invariant_law(const Row& row) {
  const std::uint64_t real = row[orthogonal] + row[symplectic];
  if (!divides(row[exponent], row[order])) return "the exponent does not divide the order";
  if (!divides(row[centre], row[order]) || row[centre] > row[classes]) return "the centre does not fit the group";
  if (!divides(row[conductor], row[exponent])) return "the conductor does not divide the exponent";
  if (real > row[classes] || (row[classes] - real) % 2 != 0) return "the characters that are not real do not pair up";
  if (row[rational] == 0 || row[rational] > real) return "the rational characters are not among the real ones";
  if ((row[conductor] == 1) != (row[rational] == row[classes]))
    return "the conductor contradicts the rational characters";
  if (row[faithful] > row[classes] || (row[faithful] == 0) != (row[faithful_degree] == 0)) {
    return "the faithful characters contradict their least degree";
  }
  return {};
}

std::string_view broken_field_law(const Row& row, std::uint64_t field) {
  if (std::gcd(field, row[order]) != 1) return "the characteristic divides the order";
  // An irreducible over the field is the sum of one Galois orbit of absolute ones.
  if (!rises_from_one(row.pattern(field_degrees)) ||
      moment(row.pattern(field_degrees), 1) != moment(row.pattern(degrees), 1)) {
    return "the degrees over the field do not have the sum of the complex degrees";
  }
  return {};
}

}  // namespace

std::string_view broken_row_law(const SurveyDefinition& definition, const SurveyRows& rows, std::size_t place) {
  const Row row(rows, place);
  if (row[status] >= kStatusNames.size() || row[supersolvable] > 1) return "the status is unknown";
  if (static_cast<GroupStatus>(row[status]) != GroupStatus::ok) {
    return row[classes] == 0 && row[degrees] == 0 ? "" : "a row that is not ok has classes";
  }
  std::string_view broken = broken_degree_law(row);
  if (broken.empty() && definition.options.all_columns) broken = broken_invariant_law(row);
  if (broken.empty() && definition.options.field != 0) broken = broken_field_law(row, definition.options.field);
  return broken;
}

}  // namespace isotype::survey
