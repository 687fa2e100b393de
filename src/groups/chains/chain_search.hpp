// The chain along which a group's unitary irreducibles are built. Stored spectra rest on every choice made here.
#pragma once

#include "groups/chains/subgroup_chain.hpp"

namespace isotype::groups {

struct FoundChain {
  SubgroupChain chain;
  /// The chain begins with this chief series of a supersolvable subgroup. Its numbers are the positions.
  PcRelations bottom;
};

/// From the top down, without listing the group. A step goes
///   - in an insoluble subgroup that is 2-transitive on 5 or more points or blocks, to a stabilizer there;
///   - else to a normal subgroup of prime index, a supersolvable one if it meets one;
///   - and in a perfect subgroup, to the largest maximal subgroup that it meets.
/// After a step that is not normal the chain passes through the stabilizer of the largest double coset, so that this
/// coset's share of the transform is that of lower steps. It ends at the first supersolvable subgroup after that.
/// A wallpaper group goes down to its translations instead.
FoundChain find_chain(const FiniteGroup& group, const Run& run);

}  // namespace isotype::groups
