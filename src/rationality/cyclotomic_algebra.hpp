#pragma once

#include <cstdint>
#include <functional>

#include "arithmetic/cyclotomic/abelian_field.hpp"

namespace isotype::rationality {

/// The crossed product of Q(E(n)) with a p-group of units modulo n: u_a z = z^a u_a for each root of unity z, and
/// u_a u_b = E(n)^cocycle(a, b) u_ab, with u_1 = 1.
struct CyclotomicAlgebra {
  std::uint64_t n;
  arithmetic::Units group;
  std::function<std::uint64_t(std::uint64_t a, std::uint64_t b)> cocycle;

  /// At the places above a prime (Yamada, "The Schur subgroup of the Brauer group", 1974, chapters 4 and 5).
  std::uint64_t local_index(std::uint64_t prime) const;
};

}  // namespace isotype::rationality
