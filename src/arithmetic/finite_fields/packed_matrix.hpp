// Linear algebra over GF(p) for the MeatAxe. Unlike ModularMatrix, which spends a word on each entry, it packs GF(2)
// into bits, GF(3) into two planes of bits, and other primes below 256 into lanes that are reduced only when they
// would overflow. Vectors are matrices of one row, and matrices act on them from the right. Shapes are not checked.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace isotype::arithmetic {

class PackedMatrix {
 public:
  PackedMatrix() : PackedMatrix(0, 0, 2) {}
  /// The zero matrix, for a prime below 2^63.
  PackedMatrix(std::size_t rows, std::size_t columns, std::uint64_t prime);
  /// From residues, row by row.
  PackedMatrix(std::span<const std::uint64_t> entries, std::size_t columns, std::uint64_t prime);
  static PackedMatrix identity(std::size_t size, std::uint64_t prime);
  static PackedMatrix unit_vector(std::size_t length, std::size_t place, std::uint64_t prime);
  static double bytes(std::size_t rows, std::size_t columns, std::uint64_t prime);

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  std::uint64_t prime() const { return prime_; }
  std::uint64_t operator()(std::size_t row, std::size_t column) const;
  void set(std::size_t row, std::size_t column, std::uint64_t value);
  /// Row by row.
  std::vector<std::uint64_t> entries() const;
  bool is_zero() const;

  PackedMatrix row(std::size_t index) const;
  void append_rows(const PackedMatrix& other);
  /// Keeps the first rows.
  void truncate(std::size_t rows);
  PackedMatrix select_rows(std::span<const std::size_t> rows) const;
  PackedMatrix select_columns(std::span<const std::size_t> columns) const;
  PackedMatrix transposed() const;

  /// *this += factor * other.
  void add_multiple(const PackedMatrix& other, std::uint64_t factor);
  /// The same with one row of the other, for a vector.
  void add_row(const PackedMatrix& other, std::size_t row, std::uint64_t factor);
  /// Empty if singular.
  std::optional<PackedMatrix> inverse() const;
  /// A basis of the vectors v with v M = 0.
  PackedMatrix left_kernel() const;

  /// Columns of `left` beyond the rows of `right` must be zero. Over GF(2) and GF(3) it tabulates sums of rows
  /// (Arlazarov, Dinic, Kronrod and Faradzev 1970).
  friend PackedMatrix operator*(const PackedMatrix& left, const PackedMatrix& right);
  bool operator==(const PackedMatrix&) const = default;

 private:
  friend class PackedSubspace;
  std::uint64_t* start(std::size_t row) { return words_.data() + row * stride_; }
  const std::uint64_t* start(std::size_t row) const { return words_.data() + row * stride_; }

  std::size_t rows_;
  std::size_t columns_;
  std::uint64_t prime_;
  std::size_t stride_;
  std::vector<std::uint64_t> words_;
};

/// A subspace that grows by one vector at a time. Each row of its basis begins with a 1, at its pivot, and is 0 at the
/// earlier pivots.
class PackedSubspace {
 public:
  PackedSubspace(std::size_t length, std::uint64_t prime) : basis_(0, length, prime) {}

  std::size_t dimension() const { return basis_.rows(); }
  bool is_whole() const { return basis_.rows() == basis_.columns(); }
  const PackedMatrix& basis() const { return basis_; }
  /// The columns that are no pivots, rising.
  std::vector<std::size_t> free_columns() const;

  /// Clears the pivot columns of each row. Returns the coordinates of what it took off, in `width` columns, unless that
  /// is 0.
  PackedMatrix reduce(PackedMatrix& vectors, std::size_t width) const;
  /// Returns whether the subspace grew.
  bool insert(PackedMatrix vector);
  /// For a vector that is reduced. Returns the factor that it was scaled by, or 0 for the zero vector.
  std::uint64_t insert_reduced(const PackedMatrix& vector);
  /// Goes back to an earlier dimension.
  void truncate(std::size_t dimension);

 private:
  PackedMatrix basis_;
  std::vector<std::size_t> pivots_;
};

/// Independent vectors as they were given. Coordinates refer to them, and are padded to their length.
class PackedBasis {
 public:
  PackedBasis(std::size_t length, std::uint64_t prime) : span_(length, prime), origins_(0, length, prime) {}

  const PackedSubspace& span() const { return span_; }
  /// Takes the vector and returns nothing if it is independent. Else returns its coordinates.
  std::optional<PackedMatrix> offer(PackedMatrix vector);
  /// For rows that lie in the span.
  PackedMatrix coordinates(PackedMatrix vectors) const;

 private:
  PackedSubspace span_;
  /// The coordinates of the rows of span_.basis().
  PackedMatrix origins_;
};

}  // namespace isotype::arithmetic
