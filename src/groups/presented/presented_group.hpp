#pragma once

#include "groups/presented/coset_enumeration.hpp"
#include "groups/small_action.hpp"

namespace isotype::groups {

/// The presented group on its own generators, as it acts on cosets. Null if coset enumeration passes its limits, as it
/// must for an infinite group. Throws LimitError if the group is finite but too large.
///
/// These subgroups are tried: those that all generators but one generate, without the last first; <w> for the first
/// relator w^n of the greatest n; and the trivial one. By rising index, each whose cosets make the action more faithful
/// puts them before the points so far. Then on_few_points applies.
///
/// The action is proved faithful when its order reaches |G : H| times a bound on |H|. That is n for <w>, and else the
/// same kind of bound for the group that the relators in H's generators present.
PermutationGroupPtr presented_group(const FinitePresentation& presentation, const Run& run);

}  // namespace isotype::groups
