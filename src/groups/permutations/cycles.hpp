#pragma once

#include "groups/permutations/stabilizer_chain.hpp"

namespace isotype::groups {

/// Calls visit(points) for each cycle, fixed points too, with its points in order from the least.
template <class Visit>
void for_each_cycle(std::span<const std::uint32_t> images, Visit visit) {
  std::vector<std::uint32_t> cycle(images.size());
  std::vector<std::uint8_t> seen(images.size());
  for (std::uint32_t first = 0; first < images.size(); ++first) {
    std::size_t length = 0;
    for (std::uint32_t point = first; seen[point] == 0; point = images[point]) seen[cycle[length++] = point] = 1;
    if (length > 0) visit(std::span<const std::uint32_t>(cycle.data(), length));
  }
}

/// For a member of a group of order below 2^63.
std::uint64_t permutation_order(std::span<const std::uint32_t> images);

Permutation permutation_power(std::span<const std::uint32_t> images, std::uint64_t exponent);

/// by^-1 g by
Permutation permutation_conjugate(std::span<const std::uint32_t> g, std::span<const std::uint32_t> by);

bool commutes_with_all(std::span<const std::uint32_t> g, std::span<const Permutation> others);

}  // namespace isotype::groups
