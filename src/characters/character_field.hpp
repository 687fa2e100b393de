#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "characters/character_table.hpp"

namespace isotype::representations {

/// An abelian number field: what a group of the maps E(conductor) -> E(conductor)^k fixes in Q(E(conductor)).
struct CharacterField {
  std::uint64_t conductor = 1;
  /// Over the rationals.
  std::uint64_t degree = 1;
  /// Generators k of that group: each the least that the earlier ones do not generate.
  std::vector<std::uint64_t> stabilizer;

  /// As GAP reads it: "Rationals", "CF(5)" or "NF(8,[3])".
  std::string name() const;
  bool operator==(const CharacterField&) const = default;
};

/// The field that the values of each character generate.
std::vector<CharacterField> character_fields(const CharacterTable& table);

}  // namespace isotype::representations
