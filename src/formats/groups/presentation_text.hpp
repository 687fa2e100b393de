// The group that a presentation defines.
#pragma once

#include "formats/text/text_input.hpp"
#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::formats {

/// In brackets, < a, b | ... >, and in a quotient of a free group, a pair without a relation need not commute: unless
/// `pairs_commute`, that is assumed only as UnlistedPairs allows, with a notice. The group is a PcGroup where that
/// reading gives the same group, and else what presented_group makes of it.
groups::GroupPtr parse_presentation(const TextInput& given, bool pairs_commute, const Run& run);

}  // namespace isotype::formats
