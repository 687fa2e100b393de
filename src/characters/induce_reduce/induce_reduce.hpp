#pragma once

#include "characters/classes/class_source.hpp"

namespace isotype::representations {

/// The character table of a group that is not listed, by Unger's method ("Computing the character table of a finite
/// group", J. Symbolic Comput. 41, 2006): generalized characters are reduced until they have norm 1.
///
/// Products of known characters come first, as they are the cheapest and the shortest, then characters induced from
/// cyclic subgroups, and last from those elementary subgroups whose prime divides the determinant of what is left.
/// Where the classes are many, the matrices of the small ones first cut the lattice into blocks. They also finish any
/// block that resists, so the method always ends. The table is checked by its laws before it is returned.
CharacterTable induce_reduce(const ClassSource& source, const Run& run);

}  // namespace isotype::representations
