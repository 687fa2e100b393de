#pragma once

#include "arithmetic/cyclotomic/cyclotomic_matrix.hpp"
#include "groups/permutations/permutation.hpp"
#include "support/run.hpp"

namespace isotype::rationality {

/// The integer matrices of permutations of n points in the Specht module of a partition of n, on the standard
/// polytabloids (James, "The representation theory of the symmetric groups", 1978, section 8). The tableaux are in the
/// lexicographic order of the lists of each point's row.
std::vector<arithmetic::CyclotomicMatrix> young_natural_form(std::span<const std::uint32_t> partition,
                                                             std::span<const groups::Permutation> permutations,
                                                             const Run& run);

}  // namespace isotype::rationality
