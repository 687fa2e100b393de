#pragma once

#include <cstddef>
#include <vector>

#include "modules/decomposition.hpp"

namespace isotype::representations {

/// For each constituent, its row in the character table of the group that the matrices generate. Empty unless that
/// table takes only a moment, and for matrices over a number field.
std::vector<std::size_t> find_table_rows(const GivenRepresentation& given, const Decomposition& decomposition,
                                         const Run& run);

}  // namespace isotype::representations
