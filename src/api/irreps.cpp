#include <isotype/irreps.hpp>

#include "api/group_access.hpp"
#include "arithmetic/cyclotomic/roots_of_unity.hpp"
#include "groups/listed/word_tree.hpp"
#include "irreps/exact/dense_irreps.hpp"
#include "monomial/monomial_irreps.hpp"
#include "support/errors.hpp"
#include "support/threads.hpp"

namespace isotype {

/// Either `table`, on the generators of the chief series, or `dense` with `words`.
struct Irrep::Set {
  groups::GroupPtr group;
  representations::MonomialTable table;
  std::vector<representations::DenseIrrep> dense;
  std::optional<groups::WordTree> words;

  arithmetic::CyclotomicMatrix dense_matrix(std::size_t place, groups::Element g) const {
    auto product = arithmetic::CyclotomicMatrix::identity(dense[place].degree);
    for (const std::uint32_t x : words->letters(group->checked(g))) product = product * dense[place].matrices[x];
    return product;
  }
};

namespace {

/// The square of a monomial matrix's values, row by row.
template <class Value, class Root>
std::vector<Value> spread(const MonomialMatrix& matrix, const Value& zero, Root root) {
  const std::size_t degree = matrix.columns.size();
  std::vector<Value> values(degree * degree, zero);
  for (std::size_t row = 0; row < degree; ++row) {
    values[row * degree + matrix.columns[row]] = root(matrix.exponents[row], matrix.root_order);
  }
  return values;
}

template <class Value>
std::vector<Value> convert(const arithmetic::CyclotomicMatrix& matrix, Value (arithmetic::Cyclotomic::*to)() const) {
  std::vector<Value> values;
  for (const arithmetic::Cyclotomic& entry : matrix.entries()) values.push_back((entry.*to)());
  return values;
}

}  // namespace

std::size_t Irrep::degree() const { return set_->words ? set_->dense[place_].degree : set_->table.degree(place_); }

MonomialMatrix Irrep::monomial_matrix(std::uint64_t g) const {
  const groups::ChiefSeries* series = set_->group->chief_series();
  if (series == nullptr) fail("the group is not supersolvable, so its matrices are dense; use exact_matrix");
  const groups::Word word = series->relations.word(series->to_series(set_->group->checked(g)));
  MonomialMatrix matrix{set_->table.root_order(), {}, {}};
  for (const auto& [column, exponent] : set_->table.matrix(place_, word)) {
    matrix.columns.push_back(column);
    matrix.exponents.push_back(exponent);
  }
  return matrix;
}

std::vector<std::complex<double>> Irrep::complex_matrix(std::uint64_t g) const {
  if (set_->words) return convert(set_->dense_matrix(place_, g), &arithmetic::Cyclotomic::to_complex);
  return spread(monomial_matrix(g), std::complex<double>(), arithmetic::root_of_unity);
}

std::vector<std::string> Irrep::exact_matrix(std::uint64_t g) const {
  if (set_->words) return convert(set_->dense_matrix(place_, g), &arithmetic::Cyclotomic::to_string);
  return spread(monomial_matrix(g), std::string("0"), [](std::uint64_t exponent, std::uint64_t order) {
    return arithmetic::Cyclotomic::root(order, exponent).to_string();
  });
}

Irreps::Irreps(const Group& group, const Options& options) {
  auto set = std::make_shared<Irrep::Set>();
  set->group = GroupAccess::unwrap(group);
  const Run run = Run::of(options);
  if (const groups::ChiefSeries* series = set->group->chief_series()) {
    set->table = representations::series_irreps(*series, run);
  } else {
    set->dense = representations::dense_irreps(*set->group, run).irreps;
    set->words.emplace(*set->group);
  }
  set_ = std::move(set);
}

std::size_t Irreps::size() const { return set_->words ? set_->dense.size() : set_->table.size(); }

Irrep Irreps::operator[](std::size_t place) const {
  if (place >= size())
    fail<std::out_of_range>("there is no irreducible {}: they are numbered 0 to {}", place, size() - 1);
  return {set_, place};
}

Irreps irreps(const Group& group, const Options& options) { return {group, options}; }

}  // namespace isotype
