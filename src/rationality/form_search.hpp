#pragma once

#include "characters/schur_index.hpp"
#include "rationality/character_orbits.hpp"
#include "rationality/descent.hpp"

namespace isotype::rationality {

/// How an irreducible is written over a field: lambda occurs in it once, and its vector descends to that field.
struct Form {
  AbelianField field;
  GaloisPair pair;
  /// None if the field holds lambda's values.
  std::optional<Descent> descent = {};
};

/// The first cyclic extensions of the least degree that split a character of a group of this order.
std::vector<AbelianField> splitting_fields(const AbelianField& centre, const representations::SchurIndex& index,
                                           std::uint64_t order);

/// Over a field whose degree over that of the character is its Schur index, or else over the least that was met.
/// Nothing if no linear character of a subgroup was seen to occur once. The choices are seeded. It refers to the
/// subgroups.
std::optional<Form> find_form(ListedSubgroups& subgroups, const CharacterOrbit& orbit,
                              const representations::SchurIndex& index);

}  // namespace isotype::rationality
