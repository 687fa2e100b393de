#pragma once

#include <cstdint>

#include "characters/character_table.hpp"
#include "characters/classes/listed_classes.hpp"
#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// The largest order for which a group that is not supersolvable gets its character table.
inline constexpr std::uint64_t kLargestListedOrder = 50'000'000;

/// The character table of any finite group (Babai and Ronyai 1990, Theorem 1.5): Dixon-Schneider
/// modulo a prime, lifted to cyclotomic numbers. The rows are in the order of `dense_irreps`.
/// It lists the group, and with k classes costs O(k |G| + k^3).
///
/// Throws LimitError beyond `kLargestListedOrder` or `kMostListedClasses`.
CharacterTable dixon_schneider(const groups::FiniteGroup& group, const Run& run);

/// The same, for a group that is listed already.
CharacterTable dixon_schneider(const ListedGroup& group, const ListedClasses& classes, const Run& run);

}  // namespace isotype::representations
