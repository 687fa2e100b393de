#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "groups/permutations/basic_orbit.hpp"
#include "groups/permutations/permutation.hpp"

namespace isotype::groups {

/// A chain of point stabilizers whose base is increasing: each base point is the least point that
/// the stabilizer of the earlier ones moves. Image lists therefore compare as their base images do.
class StabilizerChain {
 public:
  /// The chain of the trivial group.
  explicit StabilizerChain(std::size_t degree) : degree_(degree) {}

  std::size_t degree() const { return degree_; }
  /// The orbit of each base point under the stabilizer of all smaller points.
  std::span<const BasicOrbit> orbits() const { return orbits_; }
  /// Generators of the stabilizer of the first `level` base points.
  std::span<const SharedPermutation> generators(std::size_t level) const {
    return level < orbits_.size() ? orbits_[level].generators() : std::span<const SharedPermutation>();
  }

  /// The orbit with this base point, which is added if there is none.
  BasicOrbit& orbit_at(std::uint32_t base_point);
  /// The orbit with this base point, which must exist.
  const BasicOrbit& orbit_of(std::uint32_t base_point) const;

  /// Multiplies `element` from the left by transversal elements until it fixes every point below
  /// `limit`, or gets stuck. Returns the least point that it then moves, at most `limit`.
  std::uint32_t sift(Permutation& element, std::size_t limit) const;
  bool contains(Permutation element) const { return sift(element, degree_) == degree_; }

  /// The product of the orbit lengths, from this level on. Refuses an order of 2^63 or more.
  std::uint64_t order(std::size_t level = 0) const;

  /// The place of a member's image list in lexicographic order, and back, in a chain that SchreierSims finished.
  /// O(degree) for each level of each tree.
  std::uint64_t rank(const Permutation& member) const;
  Permutation unrank(std::uint64_t rank) const;
  /// On ranks. Where the basic orbits after the first are short, it takes far less than O(degree).
  std::uint64_t multiply(std::uint64_t a, std::uint64_t b) const;

 private:
  friend class SchreierSims;
  class Prefix;

  void prepare_ranks();
  template <class Images>
  std::uint64_t rank_of(const Images& image_of) const;
  Prefix member(std::uint64_t rank, bool as_word) const;

  std::size_t degree_;
  std::vector<BasicOrbit> orbits_;
  /// Rising.
  std::vector<std::uint32_t> first_orbit_;
  /// Whether tracing the basic orbits through a word of labels costs less than multiplying it out.
  bool prefers_words_ = false;
};

/// The Schreier-Sims algorithm (Sims 1970). Each call stops as soon as the order is known to reach 2^63.
class SchreierSims {
 public:
  explicit SchreierSims(std::size_t degree) : chain_(degree) {}

  /// Makes `element` sift through the chain so far, at the cost of a sift and of the new points. Returns whether it
  /// did not before. Until the chain is complete, at least half of the group's elements do not.
  bool include(Permutation element) { return include(std::move(element), 0); }
  /// A lower bound, which is the order just if the chain is complete.
  std::uint64_t order() const { return chain_.order(); }
  const StabilizerChain& so_far() const { return chain_; }

  /// Completes the chain of the group that the included elements generate, with proof.
  StabilizerChain finish() &&;
  /// For a caller who knows that order() is the group's order.
  StabilizerChain finish_at_known_order() &&;

 private:
  /// `element` lies in the group of each level whose base point is below `first_point`.
  bool include(Permutation element, std::uint32_t first_point);
  void include_random_elements();

  StabilizerChain chain_;
};

StabilizerChain schreier_sims(std::span<const Permutation> generators, std::size_t degree);

}  // namespace isotype::groups
