#pragma once

// What a matrix of finite order over Q(E(conductor)) shows modulo a large prime. Its eigenvalues are roots of unity of
// bounded order, and these stay distinct modulo the prime, so nothing is lost.

#include "modules/meataxe.hpp"

namespace isotype::representations::decomposition {

/// The order, as powers of distinct primes. Empty if the matrix is singular or of infinite order.
std::optional<std::vector<std::uint64_t>> factored_order(const ModularMatrix& matrix, std::uint64_t conductor,
                                                         Random& random);

/// E(order)^exponent, in lowest terms.
struct UnityEigenvalue {
  std::uint64_t order;
  std::uint64_t exponent;
  std::size_t multiplicity;

  auto operator<=>(const UnityEigenvalue&) const = default;
};

/// The roots of a polynomial that are images of roots of unity, by rising order.
std::vector<UnityEigenvalue> unity_roots(const arithmetic::ModularPolynomial& polynomial,
                                         const CyclotomicResidues& residues);

std::uint64_t residue_of(const UnityEigenvalue& eigenvalue, const CyclotomicResidues& residues);

/// The exact trace, as the sum of the lifted eigenvalues (the Brauer character). Eigenvalues that the residues lack
/// must come with all their Galois conjugates; else the result is empty.
std::optional<Cyclotomic> lift_trace(const ModularMatrix& matrix, const CyclotomicResidues& residues);

}  // namespace isotype::representations::decomposition
