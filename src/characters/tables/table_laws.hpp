#pragma once

#include <optional>
#include <string>

#include "characters/character_table.hpp"

namespace isotype::representations {

/// The first law that a table breaks, in words, or nothing. It takes any contents, and costs O(classes^2).
///
/// Shapes, class sizes, degrees and the element orders of powers are checked exactly. Orthogonality is checked in
/// floating point on one fixed pseudo-random vector (Freivalds), and so are the indicators.
std::optional<std::string> find_broken_law(const CharacterTable& table);

}  // namespace isotype::representations
