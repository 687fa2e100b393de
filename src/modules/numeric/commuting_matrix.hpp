#pragma once

#include "modules/numeric/numeric_decomposition.hpp"

namespace isotype::representations {

/// What a matrix that commutes with the generators does to the copies of each constituent. See
/// UnitaryDecomposition::reduce.
std::vector<unitary::Matrix> reduce_commuting(const NumericDecomposition& decomposition,
                                              std::span<const unitary::Complex> matrix, double tolerance,
                                              const Run& run);

}  // namespace isotype::representations
