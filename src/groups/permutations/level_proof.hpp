#pragma once

#include <optional>

#include "groups/permutations/stabilizer_chain.hpp"

namespace isotype::groups {

/// A level's numbers of points and generators when it was last proved. Their Schreier generators are known members.
struct ProvedPart {
  std::size_t points = 0;
  std::size_t generators = 0;
};

enum class ProofMethod : std::uint8_t {
  cheapest,
  /// Every Schreier generator, but only on a few orbits of H. For a small H, or a short orbit.
  test_points,
  /// One Schreier generator for each orbit of a two-point stabilizer, as in Sims's "verify". For a large H.
  double_cosets,
  /// A subnormal series with cyclic factors (Sims 1990), if G is soluble, or H is normal and G/H soluble.
  /// Else the cheaper of the other two.
  cyclic_extensions,
};

/// Let G be the group of this level, and H that of the next, from where on the chain is complete. Returns an element of
/// G outside H that fixes the base point. If it returns none, there is none. Where no method suits, the time is
/// O(degree) for each Schreier generator.
std::optional<Permutation> find_missing_element(const StabilizerChain& chain, std::size_t level, ProvedPart proved = {},
                                                ProofMethod method = ProofMethod::cheapest);

}  // namespace isotype::groups
