#pragma once

#include <unordered_map>

#include "groups/subgroups/point_orbits.hpp"

namespace isotype::groups {

/// The left cosets tH of a subgroup in a larger one, which multiplies them from the left. Safe in threads.
class CosetSpace {
 public:
  /// Numbers the cosets breadth first along the generators, from H itself. The group must outlast this.
  CosetSpace(const FiniteGroup& group, ClosurePtr subgroup, std::span<const Element> generators, const Run& run);

  const Closure& subgroup() const { return *subgroup_; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(members_.size()); }
  /// One element of a coset.
  Element member(std::uint32_t coset) const { return members_[coset]; }
  /// For an element of the larger subgroup, as are those below.
  std::uint32_t coset_of(Element g) const;
  Permutation action(Element g) const;

  /// The orbits under some elements, by rising least coset, which each lists first.
  std::vector<std::vector<std::uint32_t>> orbits(std::span<const Element> generators) const;

  CarriedOrbit orbit(std::uint32_t start, const Closure& acting, const Run& run) const;

 private:
  /// Equal on a coset. In a group that acts on points, it tells apart the cosets of a point's or a block's stabilizer.
  std::uint64_t key(Element g) const;
  bool holds(std::uint32_t coset, Element g) const;

  const FiniteGroup& group_;
  ClosurePtr subgroup_;
  /// The least point of each point's orbit under the subgroup.
  std::vector<std::uint32_t> orbit_names_;
  std::vector<Element> members_;
  std::vector<Element> inverses_;
  std::unordered_map<std::uint64_t, std::vector<std::uint32_t>> by_key_;
};

}  // namespace isotype::groups
