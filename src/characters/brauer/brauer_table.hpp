#pragma once

#include <optional>
#include <string>

#include "characters/character_table.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// A value for each regular class.
using BrauerCharacter = std::vector<arithmetic::Cyclotomic>;

/// The irreducible Brauer characters modulo a prime: by degree, and then by their columns of the decomposition matrix,
/// falling. So they are in the order of the ordinary ones if the prime does not divide the group's order.
struct BrauerTable {
  struct Constituent {
    std::uint32_t brauer_character;
    std::uint64_t multiplicity;
  };
  struct Block {
    std::uint32_t defect = 0;
    std::vector<std::uint32_t> characters;
    std::vector<std::uint32_t> brauer_characters;
  };

  std::uint64_t prime = 2;
  /// Where its classes stand in the ordinary table.
  std::vector<std::uint32_t> columns;
  /// On those classes. It has no indicators, and may have numbers that it does not use.
  CharacterTable regular;
  /// For each ordinary character, rising.
  std::vector<std::vector<Constituent>> decomposition;
  /// By their first characters.
  std::vector<Block> blocks;

  std::uint64_t decomposition_number(std::size_t character, std::size_t brauer_character) const;
  std::optional<std::size_t> row_of(const BrauerCharacter& values) const;
};

/// From all the irreducible Brauer characters, in any order, of which those of defect zero may be left out. A soluble
/// group needs none: each is then a restricted ordinary character that those of lower degree do not span (Fong and
/// Swan). O(k l^2) for k ordinary characters of positive defect, and l regular classes.
BrauerTable brauer_table(const CharacterTable& ordinary, std::uint64_t prime, std::span<const BrauerCharacter> known,
                         const Run& run);

/// In exact arithmetic: each ordinary character is the sum that the decomposition matrix says, inside its block.
std::optional<std::string> find_broken_law(const CharacterTable& ordinary, const BrauerTable& table, const Run& run);

}  // namespace isotype::representations
