#pragma once

#include <string_view>
#include <vector>

#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::formats {

/// Elements of the group: permutations as in a file of them, or words as `evaluate_words` reads them, with commas or
/// line ends between them. Throws InputError.
std::vector<groups::Element> parse_subgroup_generators(const groups::FiniteGroup& group, std::string_view text,
                                                       const Run& run);

}  // namespace isotype::formats
