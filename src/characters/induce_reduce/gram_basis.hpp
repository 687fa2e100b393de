#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "support/function_ref.hpp"

namespace isotype::representations {

/// An LLL-reduced basis of an integral lattice that grows by one vector at a time, known by its exact Gram matrix alone
/// (Nguyen and Stehle 2009). Rounding can only spoil how well it is reduced: every step is unimodular.
///
/// FLINT's reduction starts afresh on each call, and here there is a call for every new vector.
class GramBasis {
 public:
  /// A vector keeps its slot while it moves through the basis. Slots are reused.
  using Slot = std::uint32_t;
  struct Term {
    Slot slot;
    std::int64_t factor;
  };
  /// Is told that a slot's vector has lost this combination of others.
  using Subtract = FunctionRef<void(Slot, std::span<const Term>)>;

  /// In the order of the basis.
  std::span<const Slot> slots() const { return order_; }
  std::int64_t product(Slot a, Slot b) const { return static_cast<std::int64_t>(gram_[a][b]); }

  /// Appends a vector with these inner products with slots(). It may depend on them.
  Slot append(std::span<const std::int64_t> products, std::int64_t norm);
  /// Drops the vectors that become zero. Returns false if that was all that became of the last one.
  bool reduce(Subtract subtract);
  /// Takes out the vectors of norm 1, and makes the others orthogonal to them. Their slots are valid until `append`.
  std::vector<Slot> take_units(Subtract subtract);

 private:
  /// Of the vector in a slot: its Gram-Schmidt coefficients, of which the first `known` hold.
  struct Row {
    std::vector<double> mu;
    std::size_t known = 0;
  };

  void update_row(std::size_t place);
  void size_reduce(std::size_t place, Subtract subtract);
  void subtract_terms(Slot slot, Subtract subtract);
  void forget_from(std::size_t place);
  void remove(std::size_t place);

  /// Sums wrap, and are right where the result fits.
  std::vector<std::vector<std::uint64_t>> gram_;
  std::vector<Row> rows_;
  std::vector<Slot> order_;
  std::vector<Slot> free_;
  /// The squared lengths of the orthogonalized vectors, as far as the basis is reduced.
  std::vector<double> heights_;
  std::vector<Term> terms_;
};

}  // namespace isotype::representations
