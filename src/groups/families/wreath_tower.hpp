#pragma once

#include "groups/pc/pc_relations.hpp"

namespace isotype::groups {

/// The Sylow p-subgroup of the symmetric group on the points 0 .. p^height - 1, along a chief series (Kaloujnine).
///
/// The generator (d, m) adds the binomial coefficient C(x mod p^d, m) to the digit d of a point x in base p, without
/// carry. They stand by rising d, and then by falling m from p^d - 1 to 0. The order must be below 2^63.
PcRelations wreath_tower(std::uint64_t p, std::size_t height);

}  // namespace isotype::groups
