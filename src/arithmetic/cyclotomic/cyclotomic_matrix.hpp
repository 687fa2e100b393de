#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "arithmetic/cyclotomic/cyclotomic.hpp"

namespace isotype::arithmetic {

/// A dense matrix of exact cyclotomic numbers, stored row by row. Shapes that do not fit throw std::invalid_argument.
/// Elimination is done modulo primes and lifted: see cyclotomic_lift.hpp.
class CyclotomicMatrix {
 public:
  CyclotomicMatrix() = default;
  /// The zero matrix.
  CyclotomicMatrix(std::size_t rows, std::size_t columns) : rows_(rows), columns_(columns), entries_(rows * columns) {}
  static CyclotomicMatrix identity(std::size_t size);

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  Cyclotomic& operator()(std::size_t row, std::size_t column) { return entries_[row * columns_ + column]; }
  const Cyclotomic& operator()(std::size_t row, std::size_t column) const { return entries_[row * columns_ + column]; }
  std::span<Cyclotomic> entries() { return entries_; }
  std::span<const Cyclotomic> entries() const { return entries_; }

  /// The least n with every entry in Q(E(n)).
  std::uint64_t conductor() const;
  /// The bits of the largest numerator or denominator.
  std::size_t bits() const;
  Cyclotomic trace() const;

  /// Appends the rows of another matrix. A matrix with no rows takes any width.
  void append_rows(const CyclotomicMatrix& other);
  CyclotomicMatrix row_range(std::size_t first, std::size_t count) const;
  CyclotomicMatrix select_columns(std::span<const std::size_t> columns) const;
  CyclotomicMatrix transposed() const;
  CyclotomicMatrix scaled(const Cyclotomic& factor) const;
  /// Cyclotomic::galois on every entry.
  CyclotomicMatrix galois(std::uint64_t power) const;

  /// The reduced row echelon form without its zero rows, checked exactly. Its row count is the rank.
  CyclotomicMatrix echelon_form() const;
  /// The column of the first entry that is not 0, for each row that has one.
  std::vector<std::size_t> leading_columns() const;
  /// Empty if singular.
  std::optional<CyclotomicMatrix> inverse() const;

  friend CyclotomicMatrix operator+(const CyclotomicMatrix& left, const CyclotomicMatrix& right);
  /// One integer product for each pair of terms that meet; zeros cost nothing.
  friend CyclotomicMatrix operator*(const CyclotomicMatrix& left, const CyclotomicMatrix& right);
  bool operator==(const CyclotomicMatrix&) const = default;

 private:
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::vector<Cyclotomic> entries_;
};

}  // namespace isotype::arithmetic
