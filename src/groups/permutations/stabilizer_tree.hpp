#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "groups/permutations/permutation_group.hpp"
#include "groups/permutations/random_elements.hpp"

namespace isotype::groups {

/// A permutation group of known order, by generators.
struct Subgroup {
  std::vector<Permutation> generators;
  std::uint64_t order = 1;
};

/// On the points of its chain.
Subgroup as_subgroup(const PermutationGroup& group);

/// The subgroup that fixes some points, with all its orbits. The root of an orbit is its least point.
class Stabilizer {
 public:
  Stabilizer(Subgroup group, std::size_t degree);

  const Subgroup& group() const { return group_; }
  std::uint32_t root(std::uint32_t point) const { return roots_[point]; }
  std::uint32_t orbit_length(std::uint32_t point) const { return lengths_[point]; }
  bool fixes(std::uint32_t point) const { return lengths_[point] == 1; }

  /// Moves each of `points` by one and the same member, which takes `point` to its root.
  void carry(std::uint32_t point, std::span<std::uint32_t> points) const {
    while (point != roots_[point]) {
      const Permutation& step = group_.generators[steps_[point]];
      for (std::uint32_t& carried : points) carried = step[carried];
      point = step[point];
    }
  }

 private:
  friend class StabilizerTree;

  Subgroup group_;
  std::vector<std::uint32_t> roots_;
  std::vector<std::uint32_t> lengths_;
  /// The generator that takes each point a step nearer to its root.
  std::vector<std::uint16_t> steps_;
  /// For each root, once it is known.
  mutable std::vector<std::atomic<const Stabilizer*>> children_;
};

/// The pointwise stabilizers in a group that are reached by fixing one root after another. Each is found on first
/// use, from random elements until its known order is reached, and then serves every search. Safe in threads.
class StabilizerTree {
 public:
  StabilizerTree(const Subgroup& group, std::size_t degree);

  std::size_t degree() const { return degree_; }
  const Stabilizer& top() const { return *top_; }
  /// The stabilizer in `parent` of the root of this point's orbit.
  const Stabilizer& child(const Stabilizer& parent, std::uint32_t point) const {
    const Stabilizer* known = parent.children_[parent.root(point)].load(std::memory_order_acquire);
    return known != nullptr ? *known : add_child(parent, parent.root(point));
  }

 private:
  const Stabilizer& add_child(const Stabilizer& parent, std::uint32_t root) const;
  std::unique_ptr<Stabilizer> stabilize(const Stabilizer& parent, std::uint32_t root) const;

  std::size_t degree_;
  std::unique_ptr<Stabilizer> top_;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<Stabilizer>> nodes_;
  /// By sets of points that they are the stabilizers of.
  mutable std::unordered_map<std::vector<bool>, const Stabilizer*> by_points_;
};

}  // namespace isotype::groups
