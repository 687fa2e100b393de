#include "arithmetic/finite_fields/modular_matrix.hpp"

#include <algorithm>
#include <stdexcept>

#include "arithmetic/flint.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::arithmetic {
namespace {

using Wide = __uint128_t;

void require_shape(bool fits) {
  if (!fits) throw std::invalid_argument("the shapes of matrices modulo a prime do not fit");
}

struct FlintMatrixCopy : FlintModularMatrix {
  explicit FlintMatrixCopy(const ModularMatrix& matrix)
      : FlintModularMatrix(flint_size(matrix.rows()), flint_size(matrix.columns()), matrix.prime()) {
    for (std::size_t i = 0; i < matrix.rows() && matrix.columns() > 0; ++i)
      std::ranges::copy(matrix.row(i), &nmod_mat_entry(*this, flint_size(i), 0));
  }
};

ModularMatrix first_rows(const nmod_mat_struct* source, slong rows) {
  ModularMatrix matrix(static_cast<std::size_t>(rows), static_cast<std::size_t>(source->c), source->mod.n);
  for (std::size_t i = 0; i < matrix.rows() && matrix.columns() > 0; ++i)
    std::copy_n(&nmod_mat_entry(source, flint_size(i), 0), matrix.columns(), matrix.row(i).begin());
  return matrix;
}

std::size_t first_nonzero(const ModularVector& vector) {
  return std::ranges::find_if(vector, [](std::uint64_t entry) { return entry != 0; }) - vector.begin();
}

/// Appends the multiple of a vector whose first entry other than 0 is 1, and returns that entry's column.
std::size_t append_normalized(ModularMatrix& basis, const ModularVector& vector) {
  const std::size_t pivot = first_nonzero(vector);
  ModularVector normalized(vector.size());
  add_multiple(normalized, vector, inverse_mod(vector[pivot], basis.prime()), basis.prime());
  basis.append_rows(normalized);
  return pivot;
}

}  // namespace

void add_multiple(std::span<std::uint64_t> target, std::span<const std::uint64_t> source, std::uint64_t factor,
                  std::uint64_t prime) {
  require_shape(target.size() == source.size());
  if (factor == 0) return;
  // Shoup's product: with the quotient floor(factor 2^64 / p) at hand, a residue needs no division.
  const auto quotient = static_cast<std::uint64_t>((Wide{factor} << 64U) / prime);
  for (std::size_t i = 0; i < target.size(); ++i) {
    const std::uint64_t product =
        factor * source[i] - static_cast<std::uint64_t>(Wide{quotient} * source[i] >> 64U) * prime;
    const std::uint64_t sum = target[i] + std::min(product, product - prime);
    target[i] = std::min(sum, sum - prime);
  }
}

ModularMatrix ModularMatrix::identity(std::size_t size, std::uint64_t prime) {
  ModularMatrix matrix(size, size, prime);
  for (std::size_t i = 0; i < size; ++i) matrix(i, i) = 1;
  return matrix;
}

void ModularMatrix::append_rows(std::span<const std::uint64_t> entries) {
  if (entries.empty()) return;
  require_shape(columns_ > 0 && entries.size() % columns_ == 0);
  entries_.insert(entries_.end(), entries.begin(), entries.end());
  rows_ += entries.size() / columns_;
}

ModularMatrix ModularMatrix::row_range(std::size_t first, std::size_t count) const {
  require_shape(first + count <= rows_);
  ModularMatrix result(count, columns_, prime_);
  std::ranges::copy(entries().subspan(first * columns_, count * columns_), result.entries_.begin());
  return result;
}

ModularMatrix ModularMatrix::select_columns(std::span<const std::size_t> columns) const {
  ModularMatrix result(rows_, columns.size(), prime_);
  for (std::size_t i = 0; i < rows_; ++i)
    for (std::size_t j = 0; j < columns.size(); ++j) result(i, j) = (*this)(i, columns[j]);
  return result;
}

ModularMatrix ModularMatrix::transposed() const {
  ModularMatrix result(columns_, rows_, prime_);
  for (std::size_t i = 0; i < rows_; ++i)
    for (std::size_t j = 0; j < columns_; ++j) result(j, i) = (*this)(i, j);
  return result;
}

void ModularMatrix::add_multiple(const ModularMatrix& other, std::uint64_t factor) {
  require_shape(rows_ == other.rows_);
  arithmetic::add_multiple(entries_, other.entries_, factor, prime_);
}

ModularMatrix ModularMatrix::minus_scalar(std::uint64_t scalar) const {
  require_shape(rows_ == columns_);
  ModularMatrix result = *this;
  for (std::size_t i = 0; i < rows_; ++i) result(i, i) = n_submod(result(i, i), scalar, prime_);
  return result;
}

std::uint64_t ModularMatrix::trace() const {
  require_shape(rows_ == columns_);
  std::uint64_t sum = 0;
  for (std::size_t i = 0; i < rows_; ++i) sum = n_addmod(sum, (*this)(i, i), prime_);
  return sum;
}

std::vector<std::size_t> ModularMatrix::echelonize() {
  FlintMatrixCopy reduced(*this);
  *this = first_rows(reduced, entries_.empty() ? 0 : nmod_mat_rref(reduced));
  std::vector<std::size_t> pivots(rows_);
  for (std::size_t i = 0; i < rows_; ++i)
    while ((*this)(i, pivots[i]) == 0) ++pivots[i];
  return pivots;
}

std::size_t ModularMatrix::rank() const {
  return entries_.empty() ? 0 : static_cast<std::size_t>(nmod_mat_rank(FlintMatrixCopy(*this)));
}

std::optional<ModularMatrix> ModularMatrix::inverse() const {
  require_shape(rows_ == columns_);
  FlintMatrixCopy matrix(*this);
  FlintModularMatrix result(flint_size(rows_), flint_size(rows_), prime_);
  if (nmod_mat_inv(result, matrix) == 0) return std::nullopt;
  return first_rows(result, flint_size(rows_));
}

ModularMatrix ModularMatrix::left_kernel() const {
  ModularMatrix equations = transposed();
  const std::vector<std::size_t> pivots = equations.echelonize();
  ModularMatrix kernel(rows_ - pivots.size(), rows_, prime_);
  for (std::size_t free = 0, found = 0; free < rows_; ++free) {
    if (std::ranges::binary_search(pivots, free)) continue;
    kernel(found, free) = 1;
    for (std::size_t i = 0; i < pivots.size(); ++i) kernel(found, pivots[i]) = n_negmod(equations(i, free), prime_);
    ++found;
  }
  kernel.echelonize();
  return kernel;
}

ModularPolynomial ModularMatrix::characteristic_polynomial() const {
  require_shape(rows_ == columns_);
  // The product of the polynomials of Krylov sequences, each taken modulo the span of those before it. The vector
  // v M^k is tagged with x^k in further columns, so the tag of the first one that depends on the others is its
  // relation.
  ModularPolynomial product(prime_, {1});
  ModularMatrix basis(0, 2 * rows_ + 1, prime_);
  std::vector<std::size_t> pivots;
  for (std::size_t start = 0; basis.rows() < rows_; ++start) {
    const std::size_t earlier = basis.rows();
    ModularVector vector(rows_);
    vector[start] = 1;
    for (std::size_t power = 0;; ++power, vector = vector * *this) {
      ModularVector tagged = vector;
      tagged.resize(basis.columns());
      tagged[rows_ + power] = 1;
      for (std::size_t i = 0; i < basis.rows(); ++i) {
        const std::size_t used = rows_ + (i < earlier ? 0 : i - earlier + 1);
        arithmetic::add_multiple(std::span(tagged).first(used), basis.row(i).first(used),
                                 n_negmod(tagged[pivots[i]], prime_), prime_);
      }
      if (first_nonzero(tagged) < rows_) {
        pivots.push_back(append_normalized(basis, tagged));
        continue;
      }
      if (power > 0) product = product * ModularPolynomial(prime_, {tagged.begin() + rows_, tagged.end()});
      break;
    }
  }
  return product;
}

ModularMatrix operator*(const ModularMatrix& left, const ModularMatrix& right) {
  require_shape(left.columns_ == right.rows_ && left.prime_ == right.prime_);
  const auto nonzero = left.entries_.size() - static_cast<std::size_t>(std::ranges::count(left.entries_, 0U));
  if (4 * nonzero <= left.entries_.size() || left.rows_ < 4) {
    ModularMatrix product(left.rows_, right.columns_, left.prime_);
    for (std::size_t i = 0; i < left.rows_; ++i) std::ranges::copy(left.row(i) * right, product.row(i).begin());
    return product;
  }
  FlintModularMatrix product(flint_size(left.rows_), flint_size(right.columns_), left.prime_);
  nmod_mat_mul(product, FlintMatrixCopy(left), FlintMatrixCopy(right));
  return first_rows(product, flint_size(left.rows_));
}

ModularVector operator*(std::span<const std::uint64_t> vector, const ModularMatrix& matrix) {
  require_shape(vector.size() == matrix.rows_);
  const nmod_t modulus = flint_modulus(matrix.prime_);
  const auto reduced = [&](Wide sum) {
    return n_ll_mod_preinv(static_cast<std::uint64_t>(sum >> 64U), static_cast<std::uint64_t>(sum), modulus.n,
                           modulus.ninv);
  };
  // A residue and this many products of residues fit in 128 bits.
  const std::uint64_t room = (std::uint64_t{1} << std::min(2 * static_cast<unsigned>(modulus.norm), 32U)) - 1;
  std::vector<Wide> sums(matrix.columns_);
  for (std::size_t i = 0, added = 0; i < vector.size(); ++i) {
    const std::uint64_t factor = vector[i];
    if (factor == 0) continue;
    const std::span<const std::uint64_t> row = matrix.row(i);
    for (std::size_t j = 0; j < row.size(); ++j) sums[j] += Wide{factor} * row[j];
    if (++added % room == 0) std::ranges::transform(sums, sums.begin(), reduced);
  }
  ModularVector image(sums.size());
  std::ranges::transform(sums, image.begin(), [&](Wide sum) { return sum == 0 ? 0 : reduced(sum); });
  return image;
}

bool ModularSubspace::insert(std::span<const std::uint64_t> vector) {
  const std::uint64_t prime = basis_.prime();
  ModularVector rest(vector.begin(), vector.end());
  for (std::size_t i = 0; i < pivots_.size(); ++i)
    add_multiple(rest, basis_.row(i), n_negmod(rest[pivots_[i]], prime), prime);
  if (first_nonzero(rest) == rest.size()) return false;
  pivots_.push_back(append_normalized(basis_, rest));
  return true;
}

}  // namespace isotype::arithmetic
