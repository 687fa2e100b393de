#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "arithmetic/finite_fields/finite_field.hpp"

namespace isotype::arithmetic {

class FlintField;

/// The field K(w) that a primitive m-th root of unity w generates over a finite field K of q elements.
///
/// An element is its `degree()` coordinates in the basis 1, w, w^2, ..., each stored as K stores its elements.
/// The m powers of w are kept, so that the Frobenius map is a linear substitution. Nothing of the size of the
/// field is ever listed. Threads may share a RootField.
class RootField {
 public:
  using Element = std::vector<std::uint64_t>;

  /// The characteristic must not divide m. Takes m * degree() products in K.
  RootField(const FiniteField& base, std::uint64_t m);

  /// The same kind of field, as an extension of its subfield of the given degree over K. That subfield gets
  /// its standard modulus if it has one.
  static RootField over_subfield(const FiniteField& base, std::uint64_t m, std::size_t subfield_degree);

  /// A bound on the integers that `over_subfield` holds at one time.
  static double words_needed(const FiniteField& base, std::uint64_t m, std::size_t subfield_degree);

  const FiniteField& base() const;
  std::uint64_t root_order() const { return root_order_; }
  std::size_t degree() const { return degree_; }
  std::size_t bytes() const { return powers_.size() * sizeof(std::uint64_t); }

  /// w^exponent, for an exponent below m.
  std::span<const std::uint64_t> root(std::uint64_t exponent) const {
    return std::span(powers_).subspan(exponent * element_words_, element_words_);
  }

  Element multiply(std::span<const std::uint64_t> a, std::span<const std::uint64_t> b) const;

  /// x^(q^times).
  Element frobenius(std::span<const std::uint64_t> x, std::size_t times) const;

  /// x * b(x) * ... * b^(count-1)(x), where b is the `step`-th power of the Frobenius map. With
  /// step * count = degree() it is the norm to the subfield of degree `step`. O(log count) substitutions.
  Element partial_norm(std::span<const std::uint64_t> x, std::size_t step, std::size_t count) const;

  /// An element whose norm to the subfield of the given degree is w^exponent, which must lie in that subfield.
  Element with_norm(std::uint64_t exponent, std::size_t subfield_degree) const;

  /// Writes the matrix over K of y -> factor * w^exponent * y^(q^times), which acts on rows of coordinates.
  /// An empty factor is 1. The rows of `out` lie `row_stride` integers apart.
  void write_semilinear_map(std::span<const std::uint64_t> factor, std::uint64_t exponent, std::size_t times,
                            std::uint64_t* out, std::size_t row_stride) const;

 private:
  RootField(const FiniteField& base, std::uint64_t m, std::vector<std::uint64_t> polynomial);

  /// q^times mod m: w^(q^times) = w^this.
  std::uint64_t frobenius_exponent(std::size_t times) const;
  RootField rebased(std::size_t subfield_degree) const;

  std::shared_ptr<const FlintField> base_;
  std::uint64_t root_order_;
  std::uint64_t base_size_;                // modulo m
  std::vector<std::uint64_t> polynomial_;  // of w over K
  std::size_t degree_;
  std::size_t element_words_;
  std::vector<std::uint64_t> powers_;
};

}  // namespace isotype::arithmetic
