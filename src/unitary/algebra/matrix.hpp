// Complex matrices in floating point.
#pragma once

#include <complex>
#include <cstdint>
#include <span>
#include <vector>

#include "support/function_ref.hpp"

namespace isotype::unitary {

using Complex = std::complex<double>;

/// A choice among candidates takes the first that has this share of the best. No exact ratio is near it, so rounding
/// does not change the choice.
inline constexpr double kWideMargin = 0.3678794;

/// Row by row.
class Matrix {
 public:
  Matrix() = default;
  /// Zero. Throws LimitError if it does not fit in memory.
  Matrix(std::size_t rows, std::size_t columns);
  static Matrix identity(std::size_t size);

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  Complex* operator[](std::size_t row) { return values_.data() + row * columns_; }
  const Complex* operator[](std::size_t row) const { return values_.data() + row * columns_; }
  std::span<Complex> row(std::size_t row) { return {(*this)[row], columns_}; }
  std::span<const Complex> row(std::size_t row) const { return {(*this)[row], columns_}; }
  std::span<Complex> values() { return values_; }
  std::span<const Complex> values() const { return values_; }
  std::vector<Complex> take() && { return std::move(values_); }

  Matrix adjoint() const;
  Matrix some_rows(std::size_t first, std::size_t count) const;
  /// Whole rows.
  void append(std::span<const Complex> rows);
  Complex trace() const;

 private:
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::vector<Complex> values_;
};

Matrix operator*(const Matrix& left, const Matrix& right);

/// For rows that are orthonormal up to rounding: a step of Newton's method, which squares their error.
Matrix nearest_isometry(Matrix rows);

/// The sum of conj(a) b.
Complex inner_product(std::span<const Complex> a, std::span<const Complex> b);
inline double squared_norm(std::span<const Complex> a) { return inner_product(a, a).real(); }
void add_multiple(Complex factor, std::span<const Complex> from, std::span<Complex> to);
void scale(Complex factor, std::span<Complex> values);

/// A step of Gram and Schmidt: if what the orthonormal rows leave of `row` has at least that squared norm, it joins
/// them, normalized. Returns the squared norm.
double extend_basis(Matrix& rows, std::span<const Complex> row, double least);

/// Completes some orthonormal rows to a basis of the row space of an orthogonal projector, by Cholesky's method with
/// pivots. It needs only the diagonal, and rows_from(first) for some multiples of `block`: that many rows or the rest.
Matrix projector_rows(Matrix known, std::vector<double> diagonal, std::size_t block,
                      FunctionRef<Matrix(std::size_t first)> rows_from);
Matrix projector_rows(const Matrix& projector);

struct Eigensystem {
  /// Rising.
  std::vector<double> values;
  /// Orthonormal left eigenvectors.
  Matrix rows;
};
Eigensystem hermitian_eigensystem(const Matrix& matrix);
/// Of a positive definite matrix.
Matrix positive_inverse(const Matrix& matrix);

/// One fixed sequence of numbers in [-1, 1), which stand in for random ones.
class FixedNumbers {
 public:
  double next() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<double>(state_ >> 11) * 0x1p-52 - 1;
  }
  Matrix matrix(std::size_t rows, std::size_t columns, bool is_real);

 private:
  std::uint64_t state_ = 1;
};

}  // namespace isotype::unitary
