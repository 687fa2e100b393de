#pragma once

#include "groups/permutations/stabilizer_tree.hpp"

namespace isotype::groups {

/// A partition of the points, as the least point of each point's part.
using Partition = std::vector<std::uint32_t>;

/// Merges parts of a partition.
class Merger {
 public:
  explicit Merger(Partition start) : parents_(std::move(start)) {}

  /// False if the two were in one part already.
  bool join(std::uint32_t a, std::uint32_t b);
  /// Makes an invariant partition the finest coarser one that joins the two (Atkinson 1975), in almost linear time.
  /// Returns the number of merges, and ends early when they are `enough`.
  std::size_t join_blocks(std::uint32_t a, std::uint32_t b, std::span<const Permutation> generators,
                          std::size_t enough);
  /// The least point of a point's part.
  std::uint32_t least(std::uint32_t point);
  Partition take() &&;

 private:
  Partition parents_;
};

/// Some of the group's systems of imprimitivity: for each orbit, the finest ones that join its root to one of its
/// first few suborbits, shortest first. Other orbits' points are parts of their own.
std::vector<Partition> some_block_systems(const StabilizerTree& tree);

/// How the generators of a group that is not trivial act on a coarsest system of blocks in its first orbit. Empty if
/// the suborbits are too many to tell in a moment.
std::vector<Permutation> primitive_action(const PermutationGroup& group);

}  // namespace isotype::groups
