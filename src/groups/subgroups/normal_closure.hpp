#pragma once

#include <cstdint>
#include <vector>

#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::groups {

/// The order of the least normal subgroup that holds g.
std::uint64_t normal_closure_order(const FiniteGroup& group, Element g, const Run& run);

/// Generators of the derived subgroup of a subgroup of this order.
std::vector<Element> derived_generators(const FiniteGroup& group, std::vector<Element> generators, std::uint64_t order,
                                        const Run& run);

/// The orders of G, G', G'', ..., down to the first term that is perfect. A direct product goes factor by factor.
std::vector<std::uint64_t> derived_series(const FiniteGroup& group, const Run& run);

}  // namespace isotype::groups
