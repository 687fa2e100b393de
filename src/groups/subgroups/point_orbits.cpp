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

CarriedOrbit carried_orbit(const FiniteGroup& group, std::span<const Element> generators, std::uint64_t order,
                           ActingSide side, std::uint32_t start,
                           FunctionRef<std::uint32_t(std::uint32_t, std::uint32_t)> image, const Run& run) {
  const auto then = [&](Element a, Element b) {
    return side == ActingSide::left ? group.multiply(b, a) : group.multiply(a, b);
  };
  std::vector<std::uint32_t> points{start};
  std::vector<Element> carriers{group.identity()};
  std::unordered_map<std::uint32_t, Place> places{{start, 0}};
  std::vector<std::pair<Step, Place>> returns;
  for (Place next = 0; next < points.size(); ++next) {
    for (std::uint32_t x = 0; x < generators.size(); ++x) {
      const auto [found, is_new] = places.try_emplace(image(points[next], x), points.size());
      if (is_new) points.push_back(found->first);
      is_new ? carriers.push_back(then(carriers[next], generators[x])) : returns.push_back({{next, x}, found->second});
    }
  }
  std::unique_ptr<Closure> stabilizer = Closure::trivial(GroupPtr(GroupPtr(), &group), run);
  for (const auto& [step, place] : returns) {
    if (stabilizer->order() * points.size() == order) break;
    run.check_stop();
    stabilizer->include(then(then(carriers[step.parent], generators[step.generator]), group.inverse(carriers[place])));
  }
  return {std::move(carriers), std::move(stabilizer)};
}

ClosurePtr point_stabilizer(const FiniteGroup& group, std::span<const Element> generators, std::uint64_t order,
                            std::span<const Permutation> images, const PointOrbit& orbit, const Run& run) {
  if (orbit.points.size() == order) return generated_subgroup(group, {}, run);
  const auto image = [&](std::uint32_t point, std::uint32_t x) { return images[x][point]; };
  return carried_orbit(group, generators, order, ActingSide::right, orbit.points.front(), image, run).stabilizer;
}

}  // namespace isotype::groups
