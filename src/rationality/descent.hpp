// Galois descent. Let w be the vector of an irreducible on which H acts by lambda, and F a field with the character's
// values. An automorphism s over F takes w to x_s w u_s, for numbers with x_st = x_s s(x_t) lambda(u_s u_t u_st^-1).
// The sum of these images is then a vector over F. Such numbers exist just if F splits the character.
#pragma once

#include "rationality/galois_pair.hpp"
#include "rationality/lattices/fixed_algebra.hpp"

namespace isotype::rationality {

struct Descent {
  /// The numbers lie in the field of E(modulus).
  std::uint64_t modulus;
  /// Each automorphism over F, with its x under the embedding of each unit. Other places are not used.
  std::map<std::uint64_t, std::vector<Complex>> numbers;
};

/// The roots of unity; their products with the numbers 1 - E(modulus)^j; and those with Gauss sums, which reach into
/// the class group.
enum class DescentNumbers : std::uint8_t { roots, cyclotomic, gauss_sums };

/// Seeks the x among such numbers: that is an integer linear system in the exponents. The modulus is even, and a
/// multiple of F's conductor and lambda's order.
std::optional<Descent> find_descent(const GaloisPair& pair, const AbelianField& field, std::uint64_t modulus,
                                    DescentNumbers numbers, const Run& run);

}  // namespace isotype::rationality
