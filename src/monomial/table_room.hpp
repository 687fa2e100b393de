#pragma once

#include <cstddef>

#include "groups/pc/pc_relations.hpp"

namespace isotype::representations {

/// Throws LimitError if a lower bound on the sum of the degrees shows that a MonomialTable with `width` columns cannot
/// be had. It never refuses one that fits. For a direct product that might not fit, it runs Baum-Clausen on factors,
/// each at most an eighth of the whole.
void require_room_for_table(const groups::PcRelations& chief, std::size_t width);

}  // namespace isotype::representations
