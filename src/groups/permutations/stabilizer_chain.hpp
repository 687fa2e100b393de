#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace isotype::groups {

/// The images of the points 0, 1, 2, ... Permutations multiply left to right.
using Permutation = std::vector<std::uint32_t>;

Permutation identity_permutation(std::size_t degree);
Permutation permutation_product(std::span<const std::uint32_t> first, std::span<const std::uint32_t> second);
Permutation permutation_inverse(std::span<const std::uint32_t> images);

/// The orbit of a base point under the stabilizer of all smaller points, with its transversal.
class BasicOrbit {
 public:
  static constexpr std::uint32_t kOutside = UINT32_MAX;

  BasicOrbit(std::uint32_t base_point, std::size_t degree);

  std::uint32_t base_point() const { return points_.front(); }
  std::size_t size() const { return points_.size(); }
  std::span<const std::uint32_t> points() const { return points_; }
  /// Where a point stands in `points()`, or `kOutside`.
  std::uint32_t place(std::uint32_t point) const { return places_[point]; }
  /// An element that takes the base point to `points()[place]`.
  const Permutation& transversal(std::size_t place) const { return transversal_[place]; }

  /// The place of the point that `element` takes to the base point, or `kOutside`.
  std::uint32_t place_of_preimage(const Permutation& element) const;

  /// Refuses to go on if the transversal cannot grow by this many points.
  void require_room(std::size_t further_points) const;
  /// Adds the image of the base point under `element`, which must be new.
  void append(Permutation element);
  void truncate(std::size_t size);

 private:
  std::vector<std::uint32_t> points_;
  std::vector<std::uint32_t> places_;
  std::vector<Permutation> transversal_;
};

/// A chain of point stabilizers whose base is increasing: each base point is the least point that
/// the stabilizer of the earlier ones moves. Image lists therefore compare as their base images do.
class StabilizerChain {
 public:
  /// The chain of the trivial group.
  explicit StabilizerChain(std::size_t degree) : degree_(degree) {}

  std::size_t degree() const { return degree_; }
  std::span<const BasicOrbit> orbits() const { return orbits_; }
  std::span<BasicOrbit> orbits() { return orbits_; }

  /// The orbit with this base point, which is added if there is none.
  BasicOrbit& orbit_at(std::uint32_t base_point);
  /// The orbit with this base point, which must exist.
  const BasicOrbit& orbit_of(std::uint32_t base_point) const;

  /// Multiplies `element` from the left by transversal elements until it fixes every point below
  /// `limit`, or gets stuck. Returns the least point that it then moves, at most `limit`.
  std::uint32_t sift(Permutation& element, std::size_t limit) const;
  bool contains(Permutation element) const { return sift(element, degree_) == degree_; }

  /// The product of the orbit lengths. Refuses an order of 2^63 or more.
  std::uint64_t order() const;

  /// The place of a member's image list in lexicographic order, and back. O(degree * base length).
  std::uint64_t rank(const Permutation& member) const;
  Permutation unrank(std::uint64_t rank) const;

 private:
  std::size_t degree_;
  std::vector<BasicOrbit> orbits_;
};

/// The deterministic Schreier-Sims algorithm (Sims 1970). Each Schreier generator is sifted once, at
/// O(degree * base length). It stops as soon as the order is known to reach 2^63.
StabilizerChain schreier_sims(std::span<const Permutation> generators, std::size_t degree);

}  // namespace isotype::groups
