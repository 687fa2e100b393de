#pragma once

#include "characters/classes/listed_classes.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// The character table of a listed group (Babai and Ronyai 1990, Theorem 1.5), from the common eigenvectors of the
/// class matrices modulo a prime (Dixon 1967; Schneider 1990).
///
/// Instead of splitting eigenspaces by one class matrix after another, it takes a seeded combination of them all, whose
/// eigenvalues are distinct. That matrix is self-adjoint for the trace form of the group algebra, so Lanczos'
/// recurrence gives its eigenvalues and eigenvectors. With k classes it costs at most k|G| look-ups and 2k^3 products.
CharacterTable dixon_schneider(const ListedGroup& group, const ListedClasses& classes, const Run& run);

}  // namespace isotype::representations
