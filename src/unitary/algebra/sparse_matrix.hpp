#pragma once

#include "unitary/algebra/matrix.hpp"

namespace isotype::unitary {

/// A part of an entry that is less than this is rounding, and counts as 0.
inline constexpr double kNegligible = 2e-13;

/// Filled row by row.
class SparseMatrix {
 public:
  struct Entry {
    Complex value;
    std::uint32_t column;
  };

  SparseMatrix() = default;
  explicit SparseMatrix(const Matrix& dense);
  static SparseMatrix identity(std::size_t size);

  /// To the row that is open.
  void add(std::size_t column, Complex value);
  void end_row() { starts_.push_back(static_cast<std::uint32_t>(entries_.size())); }
  /// The rows of another matrix, moved to the right.
  void append(const SparseMatrix& rows, std::size_t shift = 0);

  std::size_t rows() const { return starts_.size() - 1; }
  std::span<const Entry> row(std::size_t row) const {
    return {entries_.data() + starts_[row], entries_.data() + starts_[row + 1]};
  }
  bool is_real() const;
  std::uint64_t bytes() const { return entries_.size() * sizeof(Entry) + starts_.size() * sizeof(std::uint32_t); }

  /// These two are for a square matrix.
  SparseMatrix transpose() const;
  Matrix dense() const;
  SparseMatrix conjugate() const;

  /// Multiplies so many rows by a dense matrix with rows of this width. `from` and `to` are apart.
  void multiply(std::size_t first, std::size_t count, const Complex* from, Complex* to, std::size_t width) const;

 private:
  std::vector<std::uint32_t> starts_{0};
  std::vector<Entry> entries_;
};

Matrix operator*(const SparseMatrix& left, const Matrix& right);
/// `right` is square.
SparseMatrix operator*(const SparseMatrix& left, const SparseMatrix& right);

/// Some rows and as many columns, both rising, that have no entries outside one another.
struct SquareBlock {
  std::vector<std::uint32_t> rows;
  std::vector<std::uint32_t> columns;
  Matrix values;
};

/// The smallest such blocks of a unitary matrix, by their first rows. With `on_diagonal`, rows and columns are the
/// same.
std::vector<SquareBlock> square_blocks(const SparseMatrix& unitary, bool on_diagonal = false);

}  // namespace isotype::unitary
