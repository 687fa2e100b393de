#pragma once

#include "characters/character_table.hpp"
#include "characters/classes/listed_classes.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// The character table of any finite group (Babai and Ronyai 1990, Theorem 1.5): Dixon-Schneider
/// modulo a prime, lifted to cyclotomic numbers. The rows are in the order of `dense_irreps`.
/// With k classes it costs O(k |G| + k^3).
CharacterTable dixon_schneider(const ListedGroup& group, const ListedClasses& classes, const Run& run);

}  // namespace isotype::representations
