#include "arithmetic/cyclotomic/cyclotomic_matrix.hpp"

#include <algorithm>
#include <stdexcept>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "support/errors.hpp"

namespace isotype::arithmetic {
namespace {

void require_shape(bool fits) {
  if (!fits) throw std::invalid_argument("the shapes of exact matrices do not fit");
}

/// A matrix as integer terms over one root of unity, and one denominator.
struct IntegerTerms {
  struct Term {
    std::size_t column;
    std::uint64_t exponent;
    Rational coefficient;
  };

  IntegerTerms(const CyclotomicMatrix& matrix, std::uint64_t order) : rows(matrix.rows()) {
    for (const Cyclotomic& entry : matrix.entries())
      for (const CyclotomicTerm& term : entry.terms()) denominator = common_denominator(denominator, term.coefficient);
    for (std::size_t i = 0; i < matrix.rows(); ++i)
      for (std::size_t j = 0; j < matrix.columns(); ++j)
        for (const CyclotomicTerm& term : matrix(i, j).terms())
          rows[i].push_back({j, term.exponent * (order / matrix(i, j).conductor()), term.coefficient * denominator});
  }

  std::vector<std::vector<Term>> rows;
  Rational denominator = 1;
};

/// One row of a product, as integer coefficients for each column and power of E(order).
class RowAccumulator {
 public:
  static constexpr std::uint64_t kMaxSlots = std::uint64_t{1} << 22;

  RowAccumulator(std::size_t columns, std::uint64_t order)
      : order_(order),
        dense_(order <= kMaxSlots / std::max<std::size_t>(columns, 1)),
        terms_(columns),
        places_(dense_ ? columns * order : 0) {}

  void add_product(const IntegerTerms::Term& left, const IntegerTerms::Term& right) {
    const std::uint64_t sum = left.exponent + right.exponent;
    const std::uint64_t exponent = std::min(sum, sum - order_);
    std::vector<CyclotomicTerm>& terms = terms_[right.column];
    if (!dense_) return terms.push_back({exponent, left.coefficient * right.coefficient});
    std::uint32_t& place = places_[right.column * order_ + exponent];
    if (place == 0) {
      terms.push_back({exponent, 0});
      place = static_cast<std::uint32_t>(terms.size());
    }
    terms[place - 1].coefficient.add_product(left.coefficient, right.coefficient);
  }

  /// Returns an entry, and leaves 0 in its place.
  Cyclotomic take(std::size_t column) {
    if (terms_[column].empty()) return {};
    if (dense_)
      for (const CyclotomicTerm& term : terms_[column]) places_[column * order_ + term.exponent] = 0;
    return Cyclotomic::from_terms(order_, std::exchange(terms_[column], {}));
  }

 private:
  std::uint64_t order_;
  bool dense_;  ///< whether like terms are added at once, through places_
  std::vector<std::vector<CyclotomicTerm>> terms_;
  std::vector<std::uint32_t> places_;  ///< 1 + the place in terms_, or 0
};

}  // namespace

CyclotomicMatrix CyclotomicMatrix::identity(std::size_t size) {
  CyclotomicMatrix matrix(size, size);
  for (std::size_t i = 0; i < size; ++i) matrix(i, i) = 1;
  return matrix;
}

std::uint64_t CyclotomicMatrix::conductor() const {
  std::uint64_t order = 1;
  for (const Cyclotomic& entry : entries_)
    if (!entry.is_rational()) order = common_root_order(order, entry.conductor());
  return order;
}

std::size_t CyclotomicMatrix::bits() const {
  std::size_t most = 0;
  for (const Cyclotomic& entry : entries_) most = std::max(most, entry.bits());
  return most;
}

Cyclotomic CyclotomicMatrix::trace() const {
  require_shape(rows_ == columns_);
  std::vector<Cyclotomic> diagonal(rows_);
  for (std::size_t i = 0; i < rows_; ++i) diagonal[i] = (*this)(i, i);
  return Cyclotomic::sum(diagonal);
}

void CyclotomicMatrix::append_rows(const CyclotomicMatrix& other) {
  if (rows_ == 0) columns_ = other.columns_;
  require_shape(columns_ == other.columns_ && this != &other);
  entries_.insert(entries_.end(), other.entries_.begin(), other.entries_.end());
  rows_ += other.rows_;
}

CyclotomicMatrix CyclotomicMatrix::row_range(std::size_t first, std::size_t count) const {
  require_shape(first + count <= rows_);
  CyclotomicMatrix result(count, columns_);
  std::ranges::copy(entries().subspan(first * columns_, count * columns_), result.entries_.begin());
  return result;
}

CyclotomicMatrix CyclotomicMatrix::select_columns(std::span<const std::size_t> columns) const {
  CyclotomicMatrix result(rows_, columns.size());
  for (std::size_t i = 0; i < rows_; ++i)
    for (std::size_t j = 0; j < columns.size(); ++j) result(i, j) = (*this)(i, columns[j]);
  return result;
}

CyclotomicMatrix CyclotomicMatrix::transposed() const {
  CyclotomicMatrix result(columns_, rows_);
  for (std::size_t i = 0; i < rows_; ++i)
    for (std::size_t j = 0; j < columns_; ++j) result(j, i) = (*this)(i, j);
  return result;
}

CyclotomicMatrix CyclotomicMatrix::scaled(const Cyclotomic& factor) const {
  CyclotomicMatrix result(rows_, columns_);
  for (std::size_t k = 0; k < entries_.size(); ++k) result.entries_[k] = entries_[k] * factor;
  return result;
}

CyclotomicMatrix CyclotomicMatrix::galois(std::uint64_t power) const {
  CyclotomicMatrix result(rows_, columns_);
  for (std::size_t k = 0; k < entries_.size(); ++k) result.entries_[k] = entries_[k].galois(power);
  return result;
}

std::vector<std::size_t> CyclotomicMatrix::leading_columns() const {
  std::vector<std::size_t> leading;
  for (std::size_t i = 0; i < rows_; ++i) {
    std::size_t j = 0;
    while (j < columns_ && (*this)(i, j).is_zero()) ++j;
    if (j < columns_) leading.push_back(j);
  }
  return leading;
}

CyclotomicMatrix CyclotomicMatrix::echelon_form() const {
  const std::uint64_t order = conductor();
  const auto image = [&](const CyclotomicResidues& residues) {
    std::optional<ModularMatrix> reduced = residues.reduce(*this);
    if (reduced) reduced->echelonize();
    return reduced;
  };
  // The rank is at least that modulo a prime, so rows that span those of this matrix span no more.
  const auto spans_rows = [&](const CyclotomicMatrix& form) {
    return select_columns(form.leading_columns()) * form == *this;
  };
  std::optional<CyclotomicMatrix> form = lift_matrix({.conductor = order, .root_order = order}, image, spans_rows);
  if (!form) fail<LimitError>("an echelon form has entries beyond the limit on their size");
  return std::move(*form);
}

std::optional<CyclotomicMatrix> CyclotomicMatrix::inverse() const {
  require_shape(rows_ == columns_);
  CyclotomicMatrix augmented = transposed();
  augmented.append_rows(identity(rows_));
  const CyclotomicMatrix form = augmented.transposed().echelon_form();
  if (rows_ > 0 && form.leading_columns().back() >= rows_) return std::nullopt;
  return form.transposed().row_range(rows_, rows_).transposed();
}

CyclotomicMatrix operator+(const CyclotomicMatrix& left, const CyclotomicMatrix& right) {
  require_shape(left.rows_ == right.rows_ && left.columns_ == right.columns_);
  CyclotomicMatrix sum(left.rows_, left.columns_);
  for (std::size_t k = 0; k < sum.entries_.size(); ++k) sum.entries_[k] = left.entries_[k] + right.entries_[k];
  return sum;
}

CyclotomicMatrix operator*(const CyclotomicMatrix& left, const CyclotomicMatrix& right) {
  require_shape(left.columns_ == right.rows_);
  const std::uint64_t order = common_root_order(left.conductor(), right.conductor());
  const IntegerTerms first(left, order);
  const IntegerTerms second(right, order);
  const Rational scale = 1 / (first.denominator * second.denominator);
  CyclotomicMatrix product(left.rows_, right.columns_);
  RowAccumulator row(right.columns_, order);
  for (std::size_t i = 0; i < left.rows_; ++i) {
    for (const IntegerTerms::Term& outer : first.rows[i])
      for (const IntegerTerms::Term& inner : second.rows[outer.column]) row.add_product(outer, inner);
    for (std::size_t j = 0; j < right.columns_; ++j)
      product(i, j) = scale == 1 ? row.take(j) : row.take(j).scaled(scale);
  }
  return product;
}

}  // namespace isotype::arithmetic
