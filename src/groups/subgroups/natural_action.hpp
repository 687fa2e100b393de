// The action that a permutation group comes with. A direct product of such groups acts on its factors' points, one
// factor's after the other's.
#pragma once

#include <optional>
#include <span>

#include "groups/finite_group.hpp"
#include "groups/permutations/stabilizer_chain.hpp"

namespace isotype::groups {

bool has_natural_action(const FiniteGroup& group);

/// The other calls need such an action.
Permutation natural_image(const FiniteGroup& group, Element g);

/// The element that acts as this permutation, which may have any length.
std::optional<Element> element_acting_as(const FiniteGroup& group, const Permutation& images);

/// What the user calls the point 0.
std::uint32_t first_point_of(const FiniteGroup& group);

/// Those of more than one point, by the user's names, all rising.
std::vector<std::vector<std::uint32_t>> natural_orbits(const FiniteGroup& group);

}  // namespace isotype::groups
