#pragma once

#include <optional>

#include "characters/classes/permutation_classes.hpp"

namespace isotype::representations {

/// The lengths of a permutation's cycles, falling, with those of length 1.
using CycleType = std::vector<std::uint32_t>;
CycleType cycle_type(const groups::Permutation& g);

/// If the group is proved to be the symmetric or the alternating group on some points, each column's cycle type there.
/// From 9 points on, it finds those points in any permutation action.
std::optional<std::vector<CycleType>> natural_cycle_types(const PermutationClasses& classes, const Run& run);

}  // namespace isotype::representations
