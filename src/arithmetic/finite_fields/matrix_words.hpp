#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "arithmetic/finite_field.hpp"

namespace isotype::arithmetic {

/// One of the matrices, to a power.
struct MatrixPower {
  std::size_t matrix;
  std::uint64_t exponent;
};

/// Dense square matrices over a finite field, and the products of their powers: the plain way to check a relation.
class MatrixWords {
 public:
  /// `stored` holds the matrices one after the other, row by row.
  MatrixWords(const FiniteField& field, std::size_t degree, std::span<const std::uint64_t> stored);
  ~MatrixWords();

  /// The product, row by row.
  std::vector<std::uint64_t> value(const std::vector<MatrixPower>& word) const;

 private:
  struct Matrices;
  std::unique_ptr<Matrices> matrices_;
};

}  // namespace isotype::arithmetic
