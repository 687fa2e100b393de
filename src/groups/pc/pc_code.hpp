#pragma once

#include <string_view>

#include "groups/pc/pc_presentation.hpp"

namespace isotype::groups {

/// The presentation with this code (GAP's CodePcGroup, Magma's SmallGroupEncoding), given in decimal.
/// Throws InputError if the code is none for this order, or its presentation is not consistent.
PcPresentation decode_pc_code(std::uint64_t order, std::string_view code);

}  // namespace isotype::groups
