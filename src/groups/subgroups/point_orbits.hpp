#pragma once

#include "groups/listed/listing.hpp"
#include "groups/permutations/permutation.hpp"
#include "groups/subgroups/closure.hpp"
#include "support/function_ref.hpp"

namespace isotype::groups {

/// Breadth first from its least point.
struct PointOrbit {
  std::vector<std::uint32_t> points;
  std::vector<Step> steps;
};

/// By rising least point. Without permutations there must be a count of points.
std::vector<PointOrbit> point_orbits(std::span<const Permutation> images, std::size_t points = 0);

struct CarriedOrbit {
  /// For each point that is reached, breadth first, an element that takes the start there.
  std::vector<Element> carriers;
  ClosurePtr stabilizer;
};

enum class ActingSide : std::uint8_t { left, right };

/// Under a subgroup of known order, whose generator x takes a point to image(point, x). The stabilizer grows by
/// Schreier's generators until it has its order.
CarriedOrbit carried_orbit(const FiniteGroup& group, std::span<const Element> generators, std::uint64_t order,
                           ActingSide side, std::uint32_t start,
                           FunctionRef<std::uint32_t(std::uint32_t, std::uint32_t)> image, const Run& run);

/// Of an orbit's first point, in a subgroup of known order whose generators have these images.
ClosurePtr point_stabilizer(const FiniteGroup& group, std::span<const Element> generators, std::uint64_t order,
                            std::span<const Permutation> images, const PointOrbit& orbit, const Run& run);

}  // namespace isotype::groups
