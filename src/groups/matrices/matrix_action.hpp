#pragma once

#include <span>

#include "arithmetic/cyclotomic/cyclotomic_matrix.hpp"
#include "groups/permutations/stabilizer_chain.hpp"
#include "support/run.hpp"

namespace isotype::groups {

inline constexpr std::size_t kMostVectors = 100'000;

/// Square matrices of one size as permutations of the row vectors that the unit vectors reach: first those, then
/// breadth first each vector's products with the matrices. The action is faithful, as the vectors hold a basis.
/// Throws InputError for a singular matrix, and LimitError beyond `most_vectors`, as for an infinite group.
std::vector<Permutation> action_on_vectors(std::span<const arithmetic::CyclotomicMatrix> matrices, const Run& run,
                                           std::size_t most_vectors = kMostVectors);

}  // namespace isotype::groups
