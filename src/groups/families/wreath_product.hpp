#pragma once

#include "groups/small_action.hpp"

namespace isotype::groups {

/// A wr B on one block of A's points for each point of B: point a of block b is b * (A's points) + a. The generators
/// are A's on the first block of each orbit of B, and then B's. A direct product acts on its factors' points side by
/// side, and a group without points on its elements, from the right. For B that is allowed only if it has one
/// generator.
PermutationGroupPtr wreath_product(const FiniteGroup& base, const FiniteGroup& top);

}  // namespace isotype::groups
