#include "modules/numeric/commuting_matrix.hpp"

#include <algorithm>

#include "fourier/kernels/complex_field.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

using unitary::Complex;
using unitary::Matrix;

/// The copies of one constituent, as copies of a complex irreducible D. A real one with the rows (U; V) holds U + iV.
/// If it is quaternionic it holds J conj(U + iV) too, where J conj(D) = D J.
struct ComplexCopies {
  std::size_t first_row;
  std::size_t count;
  std::size_t degree;
  /// 1 for all over the complex numbers.
  int indicator;

  std::size_t complex_degree() const { return indicator == 1 ? degree : degree / 2; }

  /// One row of each, from the basis or from its product with a real matrix.
  Matrix rows(const Matrix& basis, std::size_t row) const {
    const std::size_t half = degree / 4;
    Matrix result(indicator < 0 ? 2 * count : count, basis.columns());
    const auto add = [&](std::size_t to, std::size_t from, Complex real, Complex imaginary) {
      unitary::add_multiple(real, basis.row(from), result.row(to));
      if (indicator != 1) unitary::add_multiple(imaginary, basis.row(from + degree / 2), result.row(to));
    };
    for (std::size_t copy = 0; copy < count; ++copy) {
      const std::size_t from = first_row + copy * degree + row;
      add(indicator < 0 ? 2 * copy : copy, from, 1, {0, 1});
      if (indicator < 0 && row < half) add(2 * copy + 1, from + half, 1, {0, -1});
      if (indicator < 0 && row >= half) add(2 * copy + 1, from - half, -1, {0, 1});
    }
    return result;
  }
};

/// Of two factors of which one is the square matrix, which is not copied.
Matrix product_of(std::size_t rows, std::size_t inner, std::size_t columns, const Complex* a, const Complex* b) {
  Matrix product(rows, columns);
  fourier::multiply_matrices(rows, inner, columns, a, b, product[0]);
  return product;
}

void check_entries(std::span<const Complex> matrix, std::size_t size, bool over_reals) {
  if (matrix.size() != size * size)
    fail("the matrix has {} entries, and the generators are {} by {}", matrix.size(), size, size);
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    if (!std::isfinite(std::norm(matrix[k]))) fail("the entry ({}, {}) is not finite", k / size, k % size);
    if (over_reals && matrix[k].imag() != 0)
      fail("the entry ({}, {}) is not real; decompose in the unitary basis instead", k / size, k % size);
  }
}

}  // namespace

// With S the copies' first rows, S M = block S. The other rows obey the same, which a few vectors put to the test.
std::vector<Matrix> reduce_commuting(const NumericDecomposition& decomposition, std::span<const Complex> matrix,
                                     double tolerance, const Run& run) {
  constexpr std::size_t kProbes = 4;
  const NumericIrreps& irreps = *decomposition.constituents.as<NumericIrreps>();
  const Matrix& basis = decomposition.basis;
  const std::size_t size = decomposition.degree;
  if (basis.rows() == 0) fail("the decomposition has only its multiplicities, and no basis");
  check_entries(matrix, size, irreps.over_reals);
  const Matrix probes = unitary::FixedNumbers().matrix(size, kProbes, true);
  const Matrix before = basis * probes;
  const Matrix after = basis * product_of(size, size, kProbes, matrix.data(), probes[0]);
  std::vector<Matrix> blocks;
  double error = 0;
  for (std::size_t k = 0, first_row = 0; k < irreps.irreps.size(); ++k) {
    run.check_stop();
    const ComplexCopies copies{first_row, decomposition.multiplicities[k], irreps.irreps[k].degree,
                               irreps.over_reals ? irreps.irreps[k].indicator : 1};
    first_row += copies.count * copies.degree;
    const Matrix firsts = copies.rows(basis, 0);
    const Matrix back = firsts.adjoint();
    const Matrix& block = blocks.emplace_back(product_of(firsts.rows(), size, size, firsts[0], matrix.data()) * back *
                                              unitary::positive_inverse(firsts * back));
    for (std::size_t row = 0; row < copies.complex_degree(); ++row) {
      Matrix difference = block * copies.rows(before, row);
      unitary::add_multiple(-1, copies.rows(after, row).values(), difference.values());
      error += unitary::squared_norm(difference.values());
    }
  }
  const double total = unitary::squared_norm(after.values());
  if (!(error <= tolerance * tolerance * total)) {
    fail(
        "the matrix does not commute with the generators: it is off by {:.1g} of its size, and the tolerance is {:.1g}",
        std::sqrt(error / total), tolerance);
  }
  return blocks;
}

}  // namespace isotype::representations
