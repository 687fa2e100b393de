#pragma once

#include "groups/finite_group.hpp"
#include "groups/permutations/permutation.hpp"
#include "support/run.hpp"

namespace isotype::groups {

/// The permutations of the user's generators, and of some further elements.
struct ActionImages {
  std::vector<Permutation> generators;
  std::vector<Permutation> elements;
};

/// Actions that together are faithful on the cyclic subgroups of these elements: the natural one, or else those on the
/// cosets of large subgroups. Throws LimitError if it finds none of an index up to `most_cosets`.
std::vector<ActionImages> actions_faithful_on(const FiniteGroup& group, std::span<const Element> elements,
                                              std::size_t most_cosets, const Run& run);

}  // namespace isotype::groups
