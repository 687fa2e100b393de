// The irreducibles of a group over GF(p).
//
// Take permutation modules on which only a normal p-subgroup acts trivially. Every irreducible is a composition factor
// of a tensor product of their factors (Steinberg 1962). The search always splits the least such module or product
// whose Brauer character shows a new factor. It ends when the degrees of the fields of endomorphisms add up to the
// number of regular classes.
#pragma once

#include "irreps/modular/brauer_characters.hpp"

namespace isotype::representations::modular {

struct SearchGoal {
  /// Characters of defect zero whose modules are not needed: rising, and closed under Galois conjugacy. There may be
  /// some only if the lift is Conway's.
  std::vector<std::uint32_t> spared;
  /// The largest dimension of a product to split.
  std::size_t reach;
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
                            SearchGoal goal, const Run& run);

}  // namespace isotype::representations::modular
