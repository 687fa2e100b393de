#pragma once

#include <optional>
#include <random>
#include <span>
#include <vector>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "irreps/spinning.hpp"
#include "support/run.hpp"

namespace isotype::representations::decomposition {

using arithmetic::Cyclotomic;
using arithmetic::CyclotomicMatrix;
using arithmetic::CyclotomicResidues;
using arithmetic::ModularMatrix;

/// Only its raw output is used, which the standard fixes, so a seed means the same everywhere.
using Random = std::mt19937_64;

/// A module is its matrices, one for each generator.
using ExactModule = std::vector<CyclotomicMatrix>;

/// An isotypic component modulo a prime.
struct ModularComponent {
  /// Absolutely irreducible.
  ModularModule irreducible;
  /// Independent embeddings: copy * M = irreducible(M) * copy for each generator M.
  std::vector<ModularMatrix> copies;

  std::size_t degree() const { return copies.front().rows(); }
};

/// Splits a module over a large prime field into absolutely irreducible ones, by spinning eigenvectors of random
/// elements of the enveloping algebra (Parker 1984; Holt and Rees 1994). Irreducibility is proved by Norton's test.
/// Las Vegas, in O(r n^3) for r generators of size n.
///
/// Empty if the field does not seem to split the module. Throws InputError if it proves not to be semisimple.
std::optional<std::vector<ModularComponent>> split_module(const ModularModule& module, Random& random, const Run& run,
                                                          Stage* progress = nullptr);

/// A matrix J with from(g) J = J to(g) for two absolutely irreducible modules, if they are isomorphic.
std::optional<ModularMatrix> find_isomorphism(const ModularModule& from, const ModularModule& to, Random& random,
                                              const Run& run);

/// The rows of the matrices, one after the other.
ModularMatrix stack(std::span<const ModularMatrix> matrices);

}  // namespace isotype::representations::decomposition
