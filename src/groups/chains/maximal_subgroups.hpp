#pragma once

#include "groups/chains/coset_space.hpp"

namespace isotype::groups {

/// A maximal subgroup of `whole` that holds the subgroup of the cosets: the largest that so many climbs through systems
/// of blocks reach, each from another suborbit.
ClosurePtr maximal_above(const FiniteGroup& group, const Closure& whole, const CosetSpace& cosets, std::size_t climbs,
                         const Run& run);

/// Some that are normal, of the least prime index: each leaves out one generator. The group must not be perfect.
std::vector<ClosurePtr> normal_maximal_subgroups(const FiniteGroup& group, const Closure& whole, const Closure& derived,
                                                 const Run& run);

/// Maximal subgroups above the stabilizers of points in the first orbits, or else above the trivial subgroup.
std::vector<ClosurePtr> maximal_stabilizers(const FiniteGroup& group, const Closure& whole, const Run& run);

}  // namespace isotype::groups
