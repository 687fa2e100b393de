// The irreducibles of a group over GF(p).
//
// Take permutation modules on which only a normal p-subgroup acts trivially. Every irreducible is a composition factor
// of a tensor product of their factors (Steinberg 1962). The search always splits the least such module or product
// whose Brauer character shows a new factor. It ends when the degrees of the fields of endomorphisms add up to the
// number of regular classes. Where that product is large, it first tries to reduce a rational irreducible.
#pragma once

#include <functional>

#include "irreps/modular/brauer_characters.hpp"

namespace isotype::representations::modular {

struct SearchGoal {
  /// Characters of defect zero whose modules are not needed: rising, and closed under Galois conjugacy. There may be
  /// some only if the lift is Conway's.
  std::vector<std::uint32_t> spared;
  /// The largest dimension of a product to split.
  std::size_t reach;
};

/// Some small irreducibles over the rationals. They take a while to make, so each call comes only on need.
struct RationalModules {
  /// Each by the rows of its constituents, by rising degree.
  std::function<std::vector<std::vector<std::uint32_t>>()> characters;
  /// Modulo the prime, if it is within reach.
  std::function<std::optional<Module>(std::size_t)> reduction;
};

struct FoundModules {
  std::vector<SimpleModule> modules;
  std::vector<Eigenvalues> eigenvalues;
  /// If some were spared: the characters of defect zero that were needed, and not found.
  std::vector<std::uint32_t> lacking;
  /// Whether all are there, but for the spared ones.
  bool is_complete = false;
};

/// The modules depend on the group and the goal alone.
FoundModules search_modules(const groups::FiniteGroup& group, const CharacterTable& table, EigenvalueLift& lift,
                            SearchGoal goal, const RationalModules& rational, const Run& run);

}  // namespace isotype::representations::modular
