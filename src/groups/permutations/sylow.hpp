#pragma once

#include "groups/permutations/stabilizer_tree.hpp"
#include "support/run.hpp"

namespace isotype::groups {

/// A Sylow subgroup, by a descent through centralizers (Cannon, Cox and Holt 1997). Which one may depend on chance.
Subgroup sylow_subgroup(Subgroup group, std::size_t degree, std::uint64_t prime, const Run& run);

}  // namespace isotype::groups
