#include "groups/subgroups/point_orbits.hpp"

#include <unordered_map>

namespace isotype::groups {

std::vector<PointOrbit> point_orbits(std::span<const Permutation> images, std::size_t points) {
  std::vector<PointOrbit> orbits;
  std::vector<bool> met(images.empty() ? points : images.front().size());
  for (std::uint32_t root = 0; root < met.size(); ++root) {
    if (met[root]) continue;
    met[root] = true;
    PointOrbit& orbit = orbits.emplace_back(PointOrbit{{root}, {{}}});
    for (Place next = 0; next < orbit.points.size(); ++next) {
      for (std::uint32_t x = 0; x < images.size(); ++x) {
        const std::uint32_t image = images[x][orbit.points[next]];
        if (met[image]) continue;
        met[image] = true;
        orbit.points.push_back(image);
        orbit.steps.push_back({next, x});
      }
    }
  }
  return orbits;
}

// It grows by Schreier's generators until it has its known order.
ClosurePtr point_stabilizer(const FiniteGroup& group, std::span<const Element> generators, std::uint64_t order,
                            std::span<const Permutation> images, const PointOrbit& orbit, const Run& run) {
  std::unique_ptr<Closure> stabilizer = Closure::trivial(GroupPtr(GroupPtr(), &group), run);
  if (orbit.points.size() == order) return stabilizer;
  std::unordered_map<std::uint32_t, Element> carriers{{orbit.points.front(), group.identity()}};
  for (std::size_t place = 1; place < orbit.points.size(); ++place) {
    const auto [parent, x] = orbit.steps[place];
    carriers[orbit.points[place]] = group.multiply(carriers.at(orbit.points[parent]), generators[x]);
  }
  for (std::size_t place = 0; stabilizer->order() * orbit.points.size() < order; ++place) {
    run.check_stop();
    for (std::size_t x = 0; x < images.size(); ++x) {
      const Element there = group.multiply(carriers.at(orbit.points.at(place)), generators[x]);
      const Element back = carriers.at(images[x][orbit.points[place]]);
      if (there != back) stabilizer->include(group.multiply(there, group.inverse(back)));
    }
  }
  return stabilizer;
}

}  // namespace isotype::groups
