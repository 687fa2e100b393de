#pragma once

#include <algorithm>
#include <random>

#include "groups/permutations/cycles.hpp"
#include "groups/permutations/permutation_group.hpp"

namespace isotype::testing {

/// A group that is not trivial, from two or three powers of random elements of a wreath product, on shuffled points.
inline std::shared_ptr<const groups::PermutationGroup> random_permutation_group(std::mt19937& random,
                                                                                std::uint64_t largest_order) {
  const auto shuffled = [&](std::size_t size) {
    groups::Permutation images = groups::identity_permutation(size);
    std::ranges::shuffle(images, random);
    return images;
  };
  for (;;) {
    const std::uint32_t block = 2 + random() % 5;
    const std::uint32_t blocks = 1 + random() % (18 / block);
    const groups::Permutation names = shuffled(block * blocks);
    std::vector<groups::Permutation> generators(2 + random() % 2);
    for (groups::Permutation& g : generators) {
      for (const std::uint32_t target : shuffled(blocks)) {
        for (const std::uint32_t point : shuffled(block)) g.push_back(target * block + point);
      }
      g = groups::permutation_conjugate(groups::permutation_power(g, 1 + random() % 12), names);
    }
    auto group = std::make_shared<const groups::PermutationGroup>(generators);
    if (group->order() > 1 && group->order() <= largest_order) return group;
  }
}

}  // namespace isotype::testing
