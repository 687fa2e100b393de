#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "arithmetic/finite_fields/modular_polynomial.hpp"

namespace isotype::arithmetic {

using ModularVector = std::vector<std::uint64_t>;

/// target += factor * source, on residues modulo a prime.
void add_multiple(std::span<std::uint64_t> target, std::span<const std::uint64_t> source, std::uint64_t factor,
                  std::uint64_t prime);

/// A dense matrix over GF(p), for a prime p below 2^63, stored row by row. Entries must be kept below p.
/// Vectors are rows, and matrices act on them from the right. Shapes that do not fit throw std::invalid_argument.
class ModularMatrix {
 public:
  ModularMatrix() = default;
  /// The zero matrix.
  ModularMatrix(std::size_t rows, std::size_t columns, std::uint64_t prime)
      : rows_(rows), columns_(columns), prime_(prime), entries_(rows * columns) {}
  static ModularMatrix identity(std::size_t size, std::uint64_t prime);

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  std::uint64_t prime() const { return prime_; }
  std::uint64_t& operator()(std::size_t row, std::size_t column) { return entries_[row * columns_ + column]; }
  std::uint64_t operator()(std::size_t row, std::size_t column) const { return entries_[row * columns_ + column]; }
  std::span<std::uint64_t> row(std::size_t index) { return entries().subspan(index * columns_, columns_); }
  std::span<const std::uint64_t> row(std::size_t index) const { return entries().subspan(index * columns_, columns_); }
  std::span<std::uint64_t> entries() { return entries_; }
  std::span<const std::uint64_t> entries() const { return entries_; }

  /// Appends whole rows, given one after the other, from outside this matrix.
  void append_rows(std::span<const std::uint64_t> entries);
  ModularMatrix row_range(std::size_t first, std::size_t count) const;
  ModularMatrix select_columns(std::span<const std::size_t> columns) const;
  ModularMatrix transposed() const;

  /// *this += factor * other.
  void add_multiple(const ModularMatrix& other, std::uint64_t factor);
  /// *this - scalar * identity.
  ModularMatrix minus_scalar(std::uint64_t scalar) const;
  std::uint64_t trace() const;

  /// Brings the matrix to reduced row echelon form, drops the zero rows, and returns the pivot columns.
  std::vector<std::size_t> echelonize();
  std::size_t rank() const;
  /// Empty if singular.
  std::optional<ModularMatrix> inverse() const;
  /// The basis in reduced row echelon form of the vectors v with v M = 0.
  ModularMatrix left_kernel() const;
  /// det(x - M), in O(n^3).
  ModularPolynomial characteristic_polynomial() const;

  friend ModularMatrix operator*(const ModularMatrix& left, const ModularMatrix& right);
  friend ModularVector operator*(std::span<const std::uint64_t> vector, const ModularMatrix& matrix);
  bool operator==(const ModularMatrix&) const = default;

 private:
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::uint64_t prime_ = 2;
  std::vector<std::uint64_t> entries_;
};

/// A representation modulo a prime: one matrix for each generator.
using ModularModule = std::vector<ModularMatrix>;

/// A subspace of GF(p)^n that grows by one vector at a time, at O(n dimension) each.
class ModularSubspace {
 public:
  ModularSubspace(std::size_t length, std::uint64_t prime) : basis_(0, length, prime) {}

  std::uint64_t prime() const { return basis_.prime(); }
  std::size_t dimension() const { return basis_.rows(); }
  /// Adds the vector, and returns whether the subspace grew.
  bool insert(std::span<const std::uint64_t> vector);
  /// Columns on which the subspace has full rank, one for each vector that made it grow.
  const std::vector<std::size_t>& pivots() const { return pivots_; }

 private:
  ModularMatrix basis_;  ///< row i has 1 at pivot i, and 0 at the earlier pivots
  std::vector<std::size_t> pivots_;
};

}  // namespace isotype::arithmetic
