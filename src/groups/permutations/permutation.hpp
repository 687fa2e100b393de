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
/// a^-1 b^-1 a b
Permutation permutation_commutator(std::span<const std::uint32_t> a, std::span<const std::uint32_t> b);

}  // namespace isotype::groups
