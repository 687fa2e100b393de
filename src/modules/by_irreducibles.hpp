#pragma once

#include <optional>

#include "modules/decomposition.hpp"

namespace isotype::representations::decomposition {

/// The decomposition by way of the group: its character table, its own irreducibles, and their copies in the module.
/// It is the only way for the least-field and rational bases, and for permutations beyond kMaxDecomposedDegree.
/// Otherwise it gives nothing unless it is the quicker way. The words and the order are those of the other methods.
std::optional<Decomposition> by_irreducibles(const GivenRepresentation& given, const DecompositionOptions& options,
                                             const Run& run);

}  // namespace isotype::representations::decomposition
