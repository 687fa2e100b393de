#pragma once

#include "groups/finite_group.hpp"
#include "representations/characters/monomial_characters.hpp"
#include "representations/general/dixon_schneider.hpp"

namespace isotype::representations {

/// The character table of any group: from the monomial irreducibles if it is supersolvable, else by Dixon-Schneider.
inline CharacterTable character_table(const groups::FiniteGroup& group, int threads,
                                      const StageObserver& observer = {}) {
  const groups::ChiefSeries* series = group.chief_series();
  return series != nullptr ? monomial_character_table(*series, threads, observer)
                           : dixon_schneider(group, threads, observer);
}

}  // namespace isotype::representations
