#pragma once

#include <memory>
#include <span>
#include <vector>

#include "arithmetic/finite_fields/finite_field.hpp"

namespace isotype::arithmetic {

/// A dense square matrix over any finite field. It is immutable, and copies share the entries.
class SquareMatrix {
 public:
  /// `stored` holds matrices one after the other, row by row. Only those from one such list may meet.
  static std::vector<SquareMatrix> list(const FiniteField& field, std::size_t degree,
                                        std::span<const std::uint64_t> stored);

  /// A multiple of the identity of this size, by an element of the prime field.
  SquareMatrix scalar(std::uint64_t value) const;
  SquareMatrix power(std::uint64_t exponent) const;
  bool is_zero() const;
  bool is_identity() const;
  /// The characteristic polynomial without its factors x, as stored coefficients, lowest first.
  std::vector<std::uint64_t> polynomial_of_nonzero_eigenvalues() const;

  SquareMatrix operator+(const SquareMatrix& other) const;
  SquareMatrix operator*(const SquareMatrix& other) const;
  bool operator==(const SquareMatrix& other) const;

 private:
  struct Entries;
  explicit SquareMatrix(std::shared_ptr<const Entries> entries) : entries_(std::move(entries)) {}
  std::shared_ptr<Entries> zero() const;

  std::shared_ptr<const Entries> entries_;
};

/// Whether no root occurs twice, in one of these polynomials or in two. Coefficients are as above.
bool have_distinct_roots(const FiniteField& field, std::span<const std::vector<std::uint64_t>> polynomials);

}  // namespace isotype::arithmetic
