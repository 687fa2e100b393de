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
  /// Unless it is 0, the search ends when a quarter of the work on that finds none up to this absolute degree.
  std::uint64_t max_degree = 0;
};

/// Some small irreducibles over the rationals. They take a while to make, so each call comes only on need.
struct RationalModules {
  /// Each by the rows of its distinct constituents, by the rising sum of their degrees.
  std::function<std::vector<std::vector<std::uint32_t>>()> characters;
  /// The one that holds a row, modulo the prime, if it is within reach.
  std::function<std::optional<Module>(std::uint32_t)> reduction;
};

struct FoundModules {
  std::vector<SimpleModule> modules;
  /// Those of the last module may be lacking, since the search had no need of them.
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
