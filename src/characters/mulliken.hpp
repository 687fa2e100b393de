#pragma once

#include <string>

#include "characters/character_table.hpp"
#include "groups/families/point_groups.hpp"
#include "support/function_ref.hpp"

namespace isotype::representations {

/// Mulliken's label for each row (J. Chem. Phys. 23, 1955), in ASCII: A1g, E2'', T1u. Of two conjugate characters the
/// one with a negative imaginary part on the principal turn is 1E, and the other 2E.
std::vector<std::string> mulliken_labels(const groups::PointGroup& group, const CharacterTable& table,
                                         FunctionRef<std::uint32_t(groups::Element)> class_of);

}  // namespace isotype::representations
