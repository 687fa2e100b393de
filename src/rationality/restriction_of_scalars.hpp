#pragma once

#include "arithmetic/cyclotomic/cyclotomic_matrix.hpp"

namespace isotype::rationality {

/// Each entry, an integer of Q(E(n)), becomes the matrix by which it multiplies 1, E(n), E(n)^2, ...
std::vector<arithmetic::CyclotomicMatrix> over_integers(std::span<const arithmetic::CyclotomicMatrix> matrices,
                                                        std::uint64_t n);

}  // namespace isotype::rationality
