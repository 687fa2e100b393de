// The group that a presentation defines.
#pragma once

#include "formats/text/text_input.hpp"
#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::formats {

/// Reads a pc-presentation. In brackets, < a, b | ... >, a pair without a relation need not commute: unless
/// `pairs_commute`, that is assumed only as UnlistedPairs allows, with a notice, and must else follow from the
/// relations.
groups::GroupPtr parse_presentation(const TextInput& given, bool pairs_commute, const Run& run);

}  // namespace isotype::formats
