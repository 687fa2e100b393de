#include "unitary/algebra/sparse_matrix.hpp"

#include <algorithm>
#include <numeric>

#include "groups/permutations/block_systems.hpp"
#include "unitary/kernels/kernels.hpp"

namespace isotype::unitary {

SparseMatrix::SparseMatrix(const Matrix& dense) {
  for (std::size_t row = 0; row < dense.rows(); ++row, end_row()) {
    for (std::size_t column = 0; column < dense.columns(); ++column) add(column, dense[row][column]);
  }
}

SparseMatrix SparseMatrix::identity(std::size_t size) {
  SparseMatrix result;
  for (std::size_t row = 0; row < size; ++row, result.end_row()) result.add(row, 1);
  return result;
}

void SparseMatrix::add(std::size_t column, Complex value) {
  if (std::abs(value.real()) < kNegligible) value.real(0);
  if (std::abs(value.imag()) < kNegligible) value.imag(0);
  if (value != 0.0) entries_.push_back({value, static_cast<std::uint32_t>(column)});
}

void SparseMatrix::append(const SparseMatrix& rows, std::size_t shift) {
  for (std::size_t row = 0; row < rows.rows(); ++row, end_row()) {
    for (const Entry& entry : rows.row(row)) add(entry.column + shift, entry.value);
  }
}

bool SparseMatrix::is_real() const {
  return std::ranges::all_of(entries_, [](const Entry& entry) { return entry.value.imag() == 0; });
}

SparseMatrix SparseMatrix::transpose() const {
  SparseMatrix result;
  result.starts_.resize(rows() + 1);
  result.entries_.resize(entries_.size());
  for (const Entry& entry : entries_) ++result.starts_[entry.column + 1];
  std::partial_sum(result.starts_.begin(), result.starts_.end(), result.starts_.begin());
  std::vector<std::uint32_t> next = result.starts_;
  for (std::uint32_t at = 0; at < rows(); ++at) {
    for (const Entry& entry : row(at)) result.entries_[next[entry.column]++] = {entry.value, at};
  }
  return result;
}

Matrix SparseMatrix::dense() const {
  Matrix result(rows(), rows());
  for (std::size_t at = 0; at < rows(); ++at) {
    for (const Entry& entry : row(at)) result[at][entry.column] = entry.value;
  }
  return result;
}

SparseMatrix SparseMatrix::conjugate() const {
  SparseMatrix result = *this;
  for (Entry& entry : result.entries_) entry.value = std::conj(entry.value);
  return result;
}

void SparseMatrix::multiply(std::size_t first, std::size_t count, const Complex* from, Complex* to,
                            std::size_t width) const {
  best_kernels().combine_rows({starts_.data() + first, entries_.data(), count, from, to, width});
}

Matrix operator*(const SparseMatrix& left, const Matrix& right) {
  Matrix product(left.rows(), right.columns());
  left.multiply(0, left.rows(), right[0], product[0], right.columns());
  return product;
}

SparseMatrix operator*(const SparseMatrix& left, const SparseMatrix& right) {
  SparseMatrix product;
  std::vector<Complex> sums(right.rows());
  std::vector<std::uint32_t> touched;
  for (std::size_t row = 0; row < left.rows(); ++row, product.end_row(), touched.clear()) {
    for (const SparseMatrix::Entry& factor : left.row(row)) {
      for (const SparseMatrix::Entry& entry : right.row(factor.column)) {
        if (sums[entry.column] == 0.0) touched.push_back(entry.column);
        sums[entry.column] += factor.value * entry.value;
      }
    }
    std::ranges::sort(touched);
    for (const std::uint32_t column : touched) product.add(column, std::exchange(sums[column], 0));
  }
  return product;
}

std::vector<SquareBlock> square_blocks(const SparseMatrix& unitary, bool on_diagonal) {
  const auto size = static_cast<std::uint32_t>(unitary.rows());
  // The rows, and then the columns.
  groups::Merger parts(groups::identity_permutation(2 * std::size_t{size}));
  for (std::uint32_t row = 0; row < size; ++row) {
    if (on_diagonal) parts.join(row, size + row);
    for (const SparseMatrix::Entry& entry : unitary.row(row)) parts.join(row, size + entry.column);
  }
  std::vector<SquareBlock> blocks;
  std::vector<std::uint32_t> block_of(size);
  std::vector<std::uint32_t> places(size);
  for (std::uint32_t row = 0; row < size; ++row) {
    if (parts.least(row) == row) {
      block_of[row] = static_cast<std::uint32_t>(blocks.size());
      blocks.emplace_back();
    }
    blocks[block_of[parts.least(row)]].rows.push_back(row);
  }
  for (std::uint32_t column = 0; column < size; ++column) {
    std::vector<std::uint32_t>& columns = blocks[block_of.at(parts.least(size + column))].columns;
    places[column] = static_cast<std::uint32_t>(columns.size());
    columns.push_back(column);
  }
  for (SquareBlock& block : blocks) {
    if (block.rows.size() != block.columns.size()) throw std::logic_error("a matrix that must be unitary is singular");
    block.values = Matrix(block.rows.size(), block.rows.size());
    for (std::size_t row = 0; row < block.rows.size(); ++row) {
      for (const auto& entry : unitary.row(block.rows[row])) block.values[row][places[entry.column]] = entry.value;
    }
  }
  return blocks;
}

}  // namespace isotype::unitary
