#pragma once

#include "characters/character_table.hpp"
#include "groups/pc/chief_series.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// The character table of a supersolvable group, from its monomial irreducibles and without listing the group
/// (Clausen and Mueller 1999, section 4.1). It takes one monomial product for each class and each Galois orbit of
/// irreducibles. Representatives are the user's numbers. Throws LimitError, before the classes are sought, for a table
/// that cannot fit in memory.
CharacterTable monomial_character_table(const groups::ChiefSeries& series, const Run& run);

}  // namespace isotype::representations
