#pragma once

#include <cstdint>
#include <vector>

#include "groups/listed/listing.hpp"

namespace isotype::fourier {

/// G = T H for a subgroup H and a left transversal T, with a way to reach each member of both by one product:
/// a generator times its parent.
struct CosetFactors {
  /// Each as a product of the user's generators, from left to right.
  std::vector<std::vector<std::uint32_t>> subgroup_generators;
  /// By the subgroup's generators.
  std::vector<groups::Step> subgroup;
  /// By the user's generators.
  std::vector<groups::Step> transversal;
  /// The element t h stands at t |H| + h.
  std::vector<groups::Element> elements;
};

/// Looks for a subgroup that makes |H| + |T| small: from an element of each prime order, it climbs by elements of the
/// normalizer for as long as that helps. Deterministic, with O(|G| log^3 |G|) products.
CosetFactors factor_into_cosets(const groups::FiniteGroup& group);

}  // namespace isotype::fourier
