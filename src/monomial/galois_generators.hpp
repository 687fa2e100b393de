#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "monomial/baum_clausen.hpp"

namespace isotype::representations {

/// Generators of the Galois group of Q(E(order)) for the Galois columns of Baum-Clausen, and what those columns tell.
/// The first is complex conjugation. Each prime that divides the order has its own, which fix the other primes' roots.
class GaloisGenerators {
 public:
  explicit GaloisGenerators(std::uint64_t order = 1);

  std::uint64_t order() const { return order_; }
  /// The k for E(n) -> E(n)^k.
  std::span<const std::uint64_t> powers() const { return powers_; }

  /// A generator has a cycle of this length on the characters. The least common multiple of the results, over all
  /// cycles of all generators, is the conductor of the characters.
  std::uint64_t conductor_part(std::size_t generator, std::uint64_t cycle_length) const;

 private:
  /// A character that a generator moves, in a cycle whose length has the p-part p^j, needs E(base * p^j).
  /// The base is 0 for complex conjugation where that belongs to no one prime.
  struct Local {
    std::uint64_t prime;
    std::uint64_t base;
  };
  void add(std::uint64_t residue, std::uint64_t prime_power, Local local);

  std::uint64_t order_;
  std::vector<std::uint64_t> powers_;
  std::vector<Local> locals_;
};

/// The Frobenius-Schur indicator, from a run whose first powers are those of GaloisGenerators. The intertwiner of a
/// real character with its conjugate is the invariant bilinear form, which is symmetric or alternating.
int indicator(const SeriesIrreps& irreps, std::uint32_t irreducible);

}  // namespace isotype::representations
