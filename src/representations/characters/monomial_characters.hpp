#pragma once

#include "groups/chief_series.hpp"
#include "representations/character_table.hpp"
#include "representations/general/work_options.hpp"

namespace isotype::representations {

/// The character table of a supersolvable group, from its monomial irreducibles and without listing the group
/// (Clausen and Mueller 1999, section 4.1). It takes one monomial product for each class and each Galois orbit of
/// irreducibles. Representatives are the user's numbers. Throws LimitError, before the classes are sought, for a table
/// that cannot fit in memory.
CharacterTable monomial_character_table(const groups::ChiefSeries& series, int threads,
                                        const StageObserver& observer = {});

}  // namespace isotype::representations
