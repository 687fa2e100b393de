#include "rationality/lattices/fixed_algebra.hpp"

#include <algorithm>
#include <array>

#include "rationality/lattices/triangular_basis.hpp"
#include "support/errors.hpp"

namespace isotype::rationality {
namespace {

/// The real and the imaginary parts of each row. The latter are left out if all are 0.
std::array<Rows, 2> parts_of(const Matrix& matrix) {
  const bool is_real = std::ranges::all_of(matrix.values(), [](Complex entry) { return entry.imag() == 0; });
  std::array<Rows, 2> parts{Rows(matrix.rows()), Rows(matrix.rows())};
  for (std::size_t row = 0; row < matrix.rows(); ++row) {
    for (const Complex entry : matrix.row(row)) {
      parts[0][row].push_back(entry.real());
      if (!is_real) parts[1][row].push_back(entry.imag());
    }
  }
  return parts;
}

}  // namespace

Matrix times_adjoint(const Matrix& a, const Matrix& b) {
  const auto [left_real, left_imaginary] = parts_of(a);
  const auto [right_real, right_imaginary] = parts_of(b);
  const auto product = [](const Row& x, const Row& y) { return x.empty() || y.empty() ? 0 : dot(x, y); };
  Matrix result(a.rows(), b.rows());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j < b.rows(); ++j) {
      result[i][j] = {product(left_real[i], right_real[j]) + product(left_imaginary[i], right_imaginary[j]),
                      product(left_imaginary[i], right_real[j]) - product(left_real[i], right_imaginary[j])};
    }
  }
  return result;
}

std::optional<Matrix> cholesky(const Matrix& gram) {
  Matrix lower(gram.rows(), gram.rows());
  for (std::size_t i = 0; i < gram.rows(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      Complex rest = gram[i][j];
      for (std::size_t k = 0; k < j; ++k) rest -= lower[i][k] * std::conj(lower[j][k]);
      if (j == i && !(rest.real() > 0)) return std::nullopt;
      lower[i][j] = j < i ? rest / lower[j][j].real() : std::sqrt(rest.real());
    }
  }
  return lower;
}

Matrix lower_inverse(const Matrix& lower) {
  Matrix inverse = Matrix::identity(lower.rows());
  for (std::size_t i = 0; i < lower.rows(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      for (std::size_t k = 0; k <= j; ++k) inverse[i][k] -= lower[i][j] * inverse[j][k];
    }
    for (Complex& entry : inverse.row(i)) entry /= lower[i][i].real();
  }
  return inverse;
}

// Gram-Schmidt gives basis = L Q, without squaring the condition. The dual basis is L^-* Q.
Matrix dual_basis(const Matrix& basis) {
  Matrix frame = basis;
  Matrix lower(basis.rows(), basis.rows());
  for (std::size_t i = 0; i < basis.rows(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      for (std::size_t k = 0; k < basis.columns(); ++k) lower[i][j] += frame[i][k] * std::conj(frame[j][k]);
      for (std::size_t k = 0; k < basis.columns() && j < i; ++k) frame[i][k] -= lower[i][j] * frame[j][k];
    }
    if (!(lower[i][i].real() > 0)) fail<RunError>("a lattice lost its rank to rounding");
    lower[i][i] = std::sqrt(lower[i][i].real());
    for (Complex& entry : frame.row(i)) entry /= lower[i][i].real();
  }
  return times_adjoint(lower_inverse(lower).adjoint(), frame.adjoint());
}

}  // namespace isotype::rationality
