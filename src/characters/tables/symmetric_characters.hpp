#pragma once

#include "characters/classes/cycle_types.hpp"

namespace isotype::representations {

/// The character table of a symmetric or alternating group on 5 to 20 points, whose columns have these cycle types:
/// by the rule of Murnaghan and Nakayama, and Frobenius' formula for the characters that split.
CharacterTable symmetric_characters(const ClassPowers& classes, std::span<const CycleType> types, const Run& run);

/// The partition of each character of a symmetric group, whose table has columns of these cycle types.
std::vector<std::vector<std::uint32_t>> partitions_of_rows(const CharacterTable& table,
                                                           std::span<const CycleType> types);

}  // namespace isotype::representations
