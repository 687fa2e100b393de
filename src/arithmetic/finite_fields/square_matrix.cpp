#include "arithmetic/finite_fields/square_matrix.hpp"

#include <algorithm>
#include <deque>

#include "arithmetic/finite_fields/flint_field.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::arithmetic {

struct SquareMatrix::Entries {
  Entries(std::shared_ptr<const FlintField> over, std::size_t size)
      : field(std::move(over)), degree(size), matrix(*field, size, size) {}

  std::shared_ptr<const FlintField> field;
  std::size_t degree;
  FieldMatrix matrix;
};

std::vector<SquareMatrix> SquareMatrix::list(const FiniteField& field, std::size_t degree,
                                             std::span<const std::uint64_t> stored) {
  const auto shared = std::make_shared<const FlintField>(field);
  const std::size_t words = degree * degree * field.words();
  std::vector<SquareMatrix> matrices;
  for (std::size_t first = 0; first < stored.size(); first += words) {
    const auto entries = std::make_shared<Entries>(shared, degree);
    entries->matrix.load(stored.subspan(first, words));
    matrices.push_back(SquareMatrix(entries));
  }
  return matrices;
}

auto SquareMatrix::zero() const -> std::shared_ptr<Entries> {
  return std::make_shared<Entries>(entries_->field, entries_->degree);
}

SquareMatrix SquareMatrix::scalar(std::uint64_t value) const {
  const auto result = zero();
  const FlintField& field = *result->field;
  FieldScalar entry(field);
  // FLINT 2.9's fq_default_set_ui shifts an int by more than its width.
  FlintInteger integer;
  fmpz_set_ui(integer, value);
  fq_default_set_fmpz(entry, integer, field);
  for (slong k = 0; k < flint_size(result->degree); ++k) fq_default_mat_entry_set(result->matrix, k, k, entry, field);
  return SquareMatrix(result);
}

SquareMatrix SquareMatrix::power(std::uint64_t exponent) const {
  return exponent == 0 ? scalar(1) : power_by_squaring(*this, exponent, std::multiplies());
}

bool SquareMatrix::is_zero() const { return fq_default_mat_is_zero(entries_->matrix, *entries_->field) != 0; }

bool SquareMatrix::is_identity() const { return fq_default_mat_is_one(entries_->matrix, *entries_->field) != 0; }

std::vector<std::uint64_t> SquareMatrix::polynomial_of_nonzero_eigenvalues() const {
  const FlintField& field = *entries_->field;
  FieldPolynomial characteristic(field);
  fq_default_mat_charpoly(characteristic, entries_->matrix, field);
  std::vector<std::uint64_t> stored = characteristic.stored(entries_->degree + 1);
  const auto zeros = std::ranges::find_if(stored, [](std::uint64_t word) { return word != 0; }) - stored.begin();
  stored.erase(stored.begin(), stored.begin() + zeros - zeros % flint_size(field.definition().words()));
  return stored;
}

SquareMatrix SquareMatrix::operator+(const SquareMatrix& other) const {
  const auto sum = zero();
  fq_default_mat_add(sum->matrix, entries_->matrix, other.entries_->matrix, *sum->field);
  return SquareMatrix(sum);
}

SquareMatrix SquareMatrix::operator*(const SquareMatrix& other) const {
  const auto product = zero();
  fq_default_mat_mul(product->matrix, entries_->matrix, other.entries_->matrix, *product->field);
  return SquareMatrix(product);
}

bool SquareMatrix::operator==(const SquareMatrix& other) const {
  return fq_default_mat_equal(entries_->matrix, other.entries_->matrix, *entries_->field) != 0;
}

bool have_distinct_roots(const FiniteField& field, std::span<const std::vector<std::uint64_t>> polynomials) {
  const FlintField flint(field);
  std::deque<FieldPolynomial> factors;
  for (const std::vector<std::uint64_t>& polynomial : polynomials) factors.emplace_back(flint, polynomial);
  // From a queue, so that the factors of each product are about equally long.
  for (; factors.size() > 1; factors.pop_front(), factors.pop_front()) {
    FieldPolynomial& product = factors.emplace_back(flint);
    fq_default_poly_mul(product, factors[0], factors[1], flint);
  }
  return factors.empty() || fq_default_poly_is_squarefree(factors.front(), flint) != 0;
}

}  // namespace isotype::arithmetic
