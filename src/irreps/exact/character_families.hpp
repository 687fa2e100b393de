#pragma once

#include "irreps/exact/analysed_group.hpp"

namespace isotype::representations {

/// How the matrices of one character follow from those of another, at no more cost than copying them.
struct Derivation {
  std::size_t character;
  std::size_t from;
  /// It is `from` under E(e) -> E(e)^galois_power, times the linear character `twist`.
  std::uint64_t galois_power;
  std::size_t twist;
};

/// An orbit of irreducible characters under Galois automorphisms and products with linear characters.
struct CharacterFamily {
  /// A member whose field has the least conductor.
  std::size_t first;
  /// The other members. Each comes from `first` or from an earlier one.
  std::vector<Derivation> others;
};

struct CharacterFamilies {
  /// Generators of the group of linear characters. Every twist is one of them, or the trivial character 0.
  std::vector<std::size_t> twists;
  std::vector<CharacterFamily> families;
};

CharacterFamilies character_families(const AnalysedGroup& group);

}  // namespace isotype::representations
