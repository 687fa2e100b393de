#pragma once

#include "formats/text/text_output.hpp"
#include "groups/finite_group.hpp"

namespace isotype::formats {

/// Begins a file for GAP's ReadAsFunction: declares `group`, `generators` and the further `locals` ("z, x"), and sets
/// the first two to the group and the user's generators in it. The caller ends the file with a return statement.
/// A pc-group becomes a pc group with prime relative orders, and a table becomes its regular permutations.
void write_gap_group(TextOutput& output, const groups::FiniteGroup& group, std::string_view locals = "");

}  // namespace isotype::formats
