// Conjugacy and centralizers in a permutation group G, by a search tree of conjugates in the manner of McKay's search
// for canonical graphs (1981).
//
// A node is a conjugate h of the given permutation, with a Stabilizer K by which it may still be conjugated. A rule
// picks a cell of points from one orbit of K. Each point of the cell gives a child: h is conjugated so that the point
// goes to the orbit's root, and K shrinks to that root's stabilizer. A node where K centralizes h is a leaf.
// The rule commutes with conjugation by K. So conjugate permutations have the same set of leaves, one descent tells
// whether a permutation is conjugate to one whose leaves are known, and two ways to one leaf differ by a member of the
// centralizer, which prunes the rest of the tree.
#pragma once

#include <string>

#include "groups/permutations/block_systems.hpp"
#include "support/run.hpp"

namespace isotype::groups {

/// The images of those points that tell the permutations of a search apart.
using Fingerprint = std::u32string;

/// What all searches in one group share. Safe in threads.
struct SearchSpace {
  /// For members of the group, which their images of the base tell apart.
  SearchSpace(const Subgroup& group, std::size_t degree);
  /// For any permutations that move only the points below `active`, a union of orbits.
  SearchSpace(const Subgroup& group, std::size_t degree, std::uint32_t active);

  Fingerprint fingerprint(std::span<const std::uint32_t> g) const;

  StabilizerTree tree;
  std::vector<Partition> block_systems;
  std::uint32_t active_points;
  std::vector<std::uint32_t> telling_points;
};

struct Conjugates {
  Subgroup centralizer;
  std::vector<Fingerprint> leaves;
  /// The leaf with the least list of images. It depends only on the group, the class and the rule.
  Permutation least;
};

enum class CellRule : std::uint8_t {
  /// The smallest cell that the cycles, orbits and blocks single out. It gives few leaves.
  refined,
  /// The points that can give the least next image. The least leaf is then the least of all conjugates.
  lexicographic,
};

/// One thread's workspace. A node costs a few passes over the points.
class ConjugateSearch {
 public:
  explicit ConjugateSearch(const SearchSpace& space);

  /// One leaf under the refined rule, and on request the member that conjugates g to it.
  Fingerprint first_leaf(std::span<const std::uint32_t> g, Permutation* conjugator = nullptr);
  /// Equal for conjugate permutations. Of the last call.
  std::uint64_t signature() const;

  /// The whole tree, as far as the centralizer does not repeat it.
  Conjugates explore(std::span<const std::uint32_t> g, CellRule rule, const Run& run);

 private:
  class Explorer;
  /// A node. Cells and paths are in the points of the given permutation, which `conjugator` takes to those of h.
  struct Position {
    const Stabilizer* stabilizer;
    Permutation conjugator;
    std::vector<std::uint32_t> path;
  };

  Position start(std::span<const std::uint32_t> g, CellRule rule);
  void colour_points();
  void descend(Position& position, std::uint32_t point) const;
  /// Goes down while there is one child. Then sets `conjugate_`, and `cell_`, which is empty at a leaf.
  void settle(Position& position);
  void pick_refined(const Position& position);
  void pick_lexicographic(const Position& position);

  const SearchSpace& space_;
  std::span<const std::uint32_t> given_;
  CellRule rule_ = CellRule::refined;
  Permutation conjugate_;
  std::vector<std::uint32_t> cell_;
  /// Hashes of what the whole group can tell of each point, and of what a node can.
  std::vector<std::uint64_t> first_colours_;
  std::vector<std::uint64_t> colours_;
  std::vector<std::uint64_t> next_colours_;
  /// Open addressing, from a colour to its number of points.
  std::vector<std::pair<std::uint64_t, std::uint32_t>> counts_;
};

}  // namespace isotype::groups
