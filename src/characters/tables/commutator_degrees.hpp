#pragma once

#include <vector>

#include "characters/classes/listed_classes.hpp"

namespace isotype::representations {

inline constexpr std::uint64_t kLargestCommutatorOrder = 1 << 13;

/// The degrees of the irreducibles, rising, without their characters. By Frobenius the sum z of all commutators acts on
/// an irreducible of degree d as (|G|/d)^2, so the traces of its powers tell how many have each degree. It takes one
/// pass over the group for each class in G'.
std::vector<std::uint64_t> degrees_by_commutators(const ListedGroup& group, const ListedClasses& classes,
                                                  const Run& run);

}  // namespace isotype::representations
