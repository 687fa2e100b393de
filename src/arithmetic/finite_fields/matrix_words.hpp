#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "arithmetic/finite_fields/finite_field.hpp"

namespace isotype::arithmetic {

/// One of the matrices, to a power.
struct MatrixPower {
  std::size_t matrix;
  std::uint64_t exponent;
};
using MatrixWord = std::vector<MatrixPower>;

/// Dense square matrices over a finite field, and the products of their powers: the plain way to check a relation.
class MatrixWords {
 public:
  /// `stored` holds the matrices one after the other, row by row.
  MatrixWords(const FiniteField& field, std::size_t degree, std::span<const std::uint64_t> stored);
  ~MatrixWords();

  /// Adds the word's value as a further matrix.
  void define(const MatrixWord& word);
  bool is_identity(const MatrixWord& word) const;

 private:
  struct Matrices;
  std::unique_ptr<Matrices> matrices_;
};

}  // namespace isotype::arithmetic
