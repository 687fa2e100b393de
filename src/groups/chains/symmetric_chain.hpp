#pragma once

#include "groups/chains/subgroup_chain.hpp"
#include "groups/permutations/permutation_group.hpp"

namespace isotype::groups {

/// How many points it moves, if the group is the symmetric group on those. Else 0.
std::size_t symmetric_degree(const FiniteGroup& group);

/// For such a group: G_i permutes the first i + 1 of those points, and its letter swaps the last two.
SubgroupChain symmetric_chain(const PermutationGroup& group);

}  // namespace isotype::groups
