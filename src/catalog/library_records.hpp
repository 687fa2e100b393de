// One group of GAP's transitive or primitive library, from the text of its record.
#pragma once

#include <string_view>
#include <vector>

#include "groups/small_action.hpp"

namespace isotype::catalog {

/// The members of the list in GAP's syntax that `text` starts with, as they are written. Throws InputError if there is
/// none. A hole is passed over, or else is an empty member.
std::vector<std::string_view> list_members(std::string_view text, bool with_holes = false);

/// [ permutation, ..., "name" ], perhaps without the name.
groups::PermutationGroupPtr transitive_group_of(std::string_view record);

/// [ number, order, flags, "O'Nan-Scott type", suborbits, transitivity, "name", socle, generators, ... ]. The
/// generators are permutations; or "Alt", "Sym", "psl" or "pgl"; or in type 1 the matrices of a point stabilizer.
groups::PermutationGroupPtr primitive_group_of(std::string_view record, std::uint64_t degree, const Run& run);

}  // namespace isotype::catalog
