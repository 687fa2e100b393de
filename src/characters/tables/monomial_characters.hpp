#pragma once

#include "characters/character_table.hpp"
#include "groups/pc/chief_series.hpp"
#include "monomial/galois_generators.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// The character table of a supersolvable group, from its monomial irreducibles and without listing the group
/// (Clausen and Mueller 1999, section 4.1). It takes one monomial product for each class and each Galois orbit of
/// irreducibles. Representatives are the user's numbers. The first Galois columns of `irreps` are those of `galois`.
/// Throws LimitError, before the classes are sought, for a table that cannot fit in memory.
CharacterTable monomial_character_table(const groups::ChiefSeries& series, const SeriesIrreps& irreps,
                                        const GaloisGenerators& galois, const Run& run);

/// Throws LimitError if the relations show that the character table cannot fit. Else returns an observer for the run of
/// Baum-Clausen that does so as soon as a level shows it, or none where the run takes only a moment.
std::function<void(const Level&)> table_room_observer(const groups::PcRelations& chief);

}  // namespace isotype::representations
