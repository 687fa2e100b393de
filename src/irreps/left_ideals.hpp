#pragma once

#include "irreps/exact/dense_irreps.hpp"

namespace isotype::representations {

/// A basis of a minimal left ideal of the group algebra (Babai and Ronyai 1990, Corollary 6.1). Row j holds the |G|
/// coefficients of the element that the irreducible D sends to the matrix unit at (j, column), and every other
/// irreducible to 0. The coefficient of g is degree / |G| times the entry of D(g^-1) at (column, j).
/// Costs |G| exact products of a vector and a matrix.
arithmetic::CyclotomicMatrix minimal_left_ideal(const groups::FiniteGroup& group, const DenseIrrep& irrep,
                                                std::size_t column);

}  // namespace isotype::representations
