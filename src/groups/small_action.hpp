// A group that is not given by permutations is held as its action on few points.
#pragma once

#include <memory>
#include <vector>

#include "groups/permutations/permutation_group.hpp"
#include "support/run.hpp"

namespace isotype::groups {

using PermutationGroupPtr = std::shared_ptr<const PermutationGroup>;

/// The limit on the points of an action that is made here.
inline constexpr std::size_t kMostActionPoints = 100'000;
/// An action on so few points is taken as it is.
inline constexpr std::size_t kFewActionPoints = 1000;

/// The images of the group's generators, each of length degree().
std::vector<Permutation> generating_permutations(const PermutationGroup& group);

/// The same group on the same generators. Beyond kFewActionPoints it passes to blocks as long as it can: of the finest
/// systems that join the first point to one of the next 255, the first faithful one with the fewest blocks. Blocks are
/// numbered by their least points.
PermutationGroupPtr on_few_points(PermutationGroupPtr group, const Run& run);

/// An element's permutation in another action, in which the generators have these images.
std::function<Permutation(Element)> other_action(const PermutationGroup& group, std::span<const Permutation> images);

}  // namespace isotype::groups
