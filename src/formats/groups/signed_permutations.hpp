#pragma once

#include "formats/text/text_input.hpp"
#include "groups/finite_group.hpp"

namespace isotype::formats {

/// Lists such as [1, -3, 2, 4], the images of 1 to n, as permutations in which -i is the point n + i. Null unless the
/// text is lists of integers, one of them negative, that are not the rows of a multiplication table.
groups::GroupPtr parse_signed_permutations(const TextInput& input);

}  // namespace isotype::formats
