#include "groups/permutations/permutation.hpp"

#include <algorithm>
#include <numeric>

namespace isotype::groups {

Permutation identity_permutation(std::size_t degree) {
  Permutation identity(degree);
  std::iota(identity.begin(), identity.end(), 0U);
  return identity;
}

Permutation permutation_product(std::span<const std::uint32_t> first, std::span<const std::uint32_t> second) {
  Permutation product(first.size());
  std::ranges::transform(first, product.begin(), [&](std::uint32_t point) { return second[point]; });
  return product;
}

Permutation permutation_inverse(std::span<const std::uint32_t> images) {
  Permutation inverse(images.size());
  for (std::uint32_t point = 0; point < images.size(); ++point) inverse[images[point]] = point;
  return inverse;
}

Permutation permutation_commutator(std::span<const std::uint32_t> a, std::span<const std::uint32_t> b) {
  Permutation commutator(a.size());
  for (std::size_t point = 0; point < a.size(); ++point) commutator[a[b[point]]] = b[a[point]];
  return commutator;
}

}  // namespace isotype::groups
