#include "groups/permutations/cycles.hpp"

#include <algorithm>
#include <numeric>

namespace isotype::groups {

std::uint64_t permutation_order(std::span<const std::uint32_t> images) {
  std::uint64_t order = 1;
  for_each_cycle(images, [&](std::span<const std::uint32_t> cycle) {
    if (order % cycle.size() != 0) order = std::lcm(order, cycle.size());
  });
  return order;
}

Permutation permutation_power(std::span<const std::uint32_t> images, std::uint64_t exponent) {
  Permutation power(images.size());
  for_each_cycle(images, [&](std::span<const std::uint32_t> cycle) {
    std::size_t ahead = exponent % cycle.size();
    for (const std::uint32_t point : cycle) {
      power[point] = cycle[ahead];
      ahead = ahead + 1 == cycle.size() ? 0 : ahead + 1;
    }
  });
  return power;
}

Permutation permutation_conjugate(std::span<const std::uint32_t> g, std::span<const std::uint32_t> by) {
  Permutation conjugate(g.size());
  for (std::size_t point = 0; point < g.size(); ++point) conjugate[by[point]] = by[g[point]];
  return conjugate;
}

bool commutes_with_all(std::span<const std::uint32_t> g, std::span<const Permutation> others) {
  return std::ranges::all_of(others, [&](const Permutation& other) {
    for (std::size_t point = 0; point < g.size(); ++point) {
      if (g[other[point]] != other[g[point]]) return false;
    }
    return true;
  });
}

}  // namespace isotype::groups
