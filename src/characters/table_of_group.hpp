#pragma once

#include "characters/tables/dixon_schneider.hpp"
#include "characters/tables/monomial_characters.hpp"
#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// The character table of any group: from the monomial irreducibles if it is supersolvable, else by Dixon-Schneider.
inline CharacterTable character_table(const groups::FiniteGroup& group, const Run& run) {
  const groups::ChiefSeries* series = group.chief_series();
  return series != nullptr ? monomial_character_table(*series, run) : dixon_schneider(group, run);
}

}  // namespace isotype::representations
