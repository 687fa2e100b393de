#include "unitary/algebra/matrix.hpp"

#include <algorithm>
#include <numeric>

#include "fourier/kernels/complex_field.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::unitary {

using fourier::ComplexField;

Matrix::Matrix(std::size_t rows, std::size_t columns) : rows_(rows), columns_(columns) {
  require_memory(static_cast<double>(rows) * static_cast<double>(columns) * sizeof(Complex), "a matrix");
  values_.resize(rows * columns);
}

Matrix Matrix::identity(std::size_t size) {
  Matrix result(size, size);
  for (std::size_t row = 0; row < size; ++row) result[row][row] = 1;
  return result;
}

Matrix Matrix::adjoint() const {
  constexpr std::size_t kPanel = 8;
  Matrix result(columns_, rows_);
  for (std::size_t top = 0; top < rows_; top += kPanel) {
    for (std::size_t column = 0; column < columns_; ++column) {
      for (std::size_t row = top; row < std::min(rows_, top + kPanel); ++row) {
        result[column][row] = std::conj((*this)[row][column]);
      }
    }
  }
  return result;
}

Matrix Matrix::some_rows(std::size_t first, std::size_t count) const {
  Matrix result(0, columns_);
  result.append({(*this)[first], count * columns_});
  return result;
}

void Matrix::append(std::span<const Complex> rows) {
  values_.insert(values_.end(), rows.begin(), rows.end());
  rows_ = values_.size() / columns_;
}

Complex Matrix::trace() const {
  Complex sum = 0;
  for (std::size_t row = 0; row < rows_; ++row) sum += (*this)[row][row];
  return sum;
}

Matrix operator*(const Matrix& left, const Matrix& right) {
  Matrix product(left.rows(), right.columns());
  if (!product.values().empty() && left.columns() > 0) {
    fourier::multiply_matrices(left.rows(), left.columns(), right.columns(), left[0], right[0], product[0]);
  }
  return product;
}

Matrix nearest_isometry(Matrix rows) {
  Matrix excess = rows * rows.adjoint();
  for (std::size_t row = 0; row < rows.rows(); ++row) excess[row][row] -= 1;
  add_multiple(-0.5, (excess * rows).values(), rows.values());
  return rows;
}

Complex inner_product(std::span<const Complex> a, std::span<const Complex> b) {
  Complex sum = 0;
  for (std::size_t k = 0; k < a.size(); ++k) sum += ComplexField::multiply(std::conj(a[k]), b[k]);
  return sum;
}

void add_multiple(Complex factor, std::span<const Complex> from, std::span<Complex> to) {
  for (std::size_t k = 0; k < from.size(); ++k) to[k] += ComplexField::multiply(factor, from[k]);
}

void scale(Complex factor, std::span<Complex> values) {
  for (Complex& value : values) value = ComplexField::multiply(factor, value);
}

double extend_basis(Matrix& rows, std::span<const Complex> row, double least) {
  std::vector<Complex> rest(row.begin(), row.end());
  // The second pass takes off what rounding left in the first.
  for (int pass = 0; pass < 2; ++pass) {
    for (std::size_t k = 0; k < rows.rows(); ++k) add_multiple(-inner_product(rows.row(k), rest), rows.row(k), rest);
  }
  const double norm = squared_norm(rest);
  if (norm < least) return norm;
  scale(1 / std::sqrt(norm), rest);
  rows.append(rest);
  return norm;
}

Matrix projector_rows(Matrix known, std::vector<double> diagonal, std::size_t block,
                      FunctionRef<Matrix(std::size_t first)> rows_from) {
  const std::size_t size = diagonal.size();
  const auto rank = static_cast<std::size_t>(std::lround(std::reduce(diagonal.begin(), diagonal.end())));
  const auto take_off = [&](const Complex* row) {
    for (std::size_t column = 0; column < size; ++column) diagonal[column] -= std::norm(row[column]);
  };
  for (std::size_t row = 0; row < known.rows(); ++row) take_off(known[row]);
  while (known.rows() < rank) {
    const auto best = std::ranges::max_element(diagonal);
    const double least = kWideMargin * *best;
    if (least * static_cast<double>(size) < 0.1) fail("the matrices are no representation of the group");
    const std::size_t first = (best - diagonal.begin()) / block * block;
    Matrix rest = rows_from(first);
    Matrix weights(rest.rows(), known.rows());
    for (std::size_t row = 0; row < rest.rows(); ++row) {
      for (std::size_t k = 0; k < known.rows(); ++k) weights[row][k] = std::conj(known[k][first + row]);
    }
    add_multiple(-1, (weights * known).values(), rest.values());
    for (std::size_t pivot = 0; pivot < rest.rows() && known.rows() < rank; ++pivot) {
      if (diagonal[first + pivot] < least) continue;
      scale(1 / std::sqrt(squared_norm(rest.row(pivot))), rest.row(pivot));
      known.append(rest.row(pivot));
      take_off(rest[pivot]);
      for (std::size_t row = pivot + 1; row < rest.rows(); ++row) {
        if (diagonal[first + row] < least) continue;
        add_multiple(-inner_product(rest.row(pivot), rest.row(row)), rest.row(pivot), rest.row(row));
      }
    }
  }
  return known;
}

Matrix projector_rows(const Matrix& projector) {
  constexpr std::size_t kBlock = 32;
  std::vector<double> diagonal(projector.rows());
  for (std::size_t row = 0; row < diagonal.size(); ++row) diagonal[row] = projector[row][row].real();
  return projector_rows(Matrix(0, projector.columns()), std::move(diagonal), kBlock, [&](std::size_t first) {
    return projector.some_rows(first, std::min(kBlock, projector.rows() - first));
  });
}

Matrix FixedNumbers::matrix(std::size_t rows, std::size_t columns, bool is_real) {
  Matrix result(rows, columns);
  for (Complex& value : result.values()) {
    value.real(next());
    value.imag(is_real ? 0 : next());
  }
  return result;
}

}  // namespace isotype::unitary
