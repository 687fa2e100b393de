// Names one irreducible constituent of any representation of a supersolvable group over a finite field.
//
// Climb the chief series with a subgroup H, and a linear character lambda of M = H n G_i that H fixes. lambda has some
// order m, and stands for all its Galois conjugates: W is the subspace on which M acts by these. At each generator of
// H, take the first extension of lambda that occurs in W, and go on with its stabilizer. In the end M = H, and by
// Clifford's theorem lambda^G is absolutely irreducible.
//
// The choices depend only on the constituents, and are those that some of them would lead to alone. So those of two
// representations differ unless the choices agree, and an element with lambda(y) = E(m) has a common eigenvalue on W.
#pragma once

#include <vector>

#include "arithmetic/finite_fields/square_matrix.hpp"
#include "groups/pc/pc_presentation.hpp"
#include "support/function_ref.hpp"

namespace isotype::representations {

struct FirstConstituent {
  std::vector<std::uint64_t> choices;
  /// The characteristic polynomial of y on W.
  std::vector<std::uint64_t> polynomial;
  /// |G : H|
  std::uint64_t absolute_degree = 1;
};

/// `matrix_of` must be a homomorphism, in a characteristic that does not divide the order. It needs no extension field.
FirstConstituent first_constituent(const groups::PcPresentation& chief, std::uint64_t characteristic,
                                   FunctionRef<arithmetic::SquareMatrix(groups::Element)> matrix_of);

}  // namespace isotype::representations
