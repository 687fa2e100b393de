#pragma once

#include "rationality/lattices/embedded_field.hpp"
#include "support/run.hpp"

namespace isotype::rationality {

/// Shortens a basis over the integers of a field together with its dual basis, by adding multiples of one row to
/// another (Seysen 1993). An entry of a group's matrix is a product of one vector of each, so this is what makes the
/// entries small. Returns the dual basis.
Images seysen_reduce(Images& basis, const EmbeddedField& field, const Run& run);

}  // namespace isotype::rationality
