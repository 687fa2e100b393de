#pragma once

#include "arithmetic/cyclotomic/abelian_field.hpp"
#include "characters/character_table.hpp"

namespace isotype::rationality {

/// The irreducible characters that Galois automorphisms make of one. They belong to one rational irreducible.
struct CharacterOrbit {
  /// The least row.
  std::uint32_t row;
  arithmetic::AbelianField field;
  /// Each row, the first too, with a unit modulo the conductor that takes the first to it. By rising unit.
  std::vector<std::pair<std::uint64_t, std::uint32_t>> conjugates;

  /// For a unit modulo a multiple of the conductor.
  std::uint32_t conjugate(std::uint64_t unit) const;
};

/// By rising row.
std::vector<CharacterOrbit> character_orbits(const representations::CharacterTable& table);

}  // namespace isotype::rationality
