#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace isotype::representations {

/// But for the first of an orbit, a point is the image of an earlier one, its source, under a generator.
struct OrbitPoint {
  std::uint32_t point;
  std::uint32_t source;
  std::uint32_t generator;
};

/// Calls visit(span of OrbitPoint) for each orbit on 0 .. size - 1 of the permutations image(generator, point).
/// Orbits come by their least points, and start with them.
template <class Image, class Visit>
void for_each_orbit(std::size_t size, std::size_t generators, Image image, Visit visit) {
  std::vector<bool> seen(size);
  std::vector<OrbitPoint> orbit;
  for (std::uint32_t first = 0; first < size; ++first) {
    if (seen[first]) continue;
    seen[first] = true;
    orbit.assign(1, {first, first, 0});
    for (std::size_t next = 0; next < orbit.size(); ++next) {
      const std::uint32_t source = orbit[next].point;
      for (std::uint32_t generator = 0; generator < generators; ++generator) {
        const std::uint32_t point = image(generator, source);
        if (!seen[point]) orbit.push_back({point, source, generator});
        seen[point] = true;
      }
    }
    visit(std::span<const OrbitPoint>(orbit));
  }
}

}  // namespace isotype::representations
