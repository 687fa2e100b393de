// Decomposition in floating point, into the unitary or the real irreducibles of the group that the matrices generate.
//
// Every representation is a quotient of a permutation module: that on the orbits of some vectors. There, by Frobenius
// reciprocity, the copies of an irreducible are its vectors that a point's stabilizer fixes.
#pragma once

#include "groups/matrices/matrix_action.hpp"
#include "irreps/irrep_set.hpp"
#include "modules/decomposition.hpp"
#include "unitary/algebra/matrix.hpp"

namespace isotype::representations {

/// Matrices or permutations, at least one.
struct NumericRepresentation {
  std::vector<groups::ComplexEntries> matrices;
  /// As in groups::matrix_group.
  double tolerance = 0;
  std::vector<groups::Permutation> permutations = {};
};

struct NumericDecomposition {
  std::size_t degree;
  /// It outlasts the constituents.
  std::shared_ptr<const void> group;
  /// Those that occur, with their places among all. They are NumericIrreps.
  IrrepSet constituents;
  std::vector<std::size_t> multiplicities;
  /// B M B^-1 is block diagonal, with each constituent's copies in a row. It is unitary if the matrices are. Empty if
  /// only the multiplicities were asked for.
  unitary::Matrix basis;
};

/// Throws InputError, or LimitError, if the matrices generate no finite group within their tolerance.
NumericDecomposition decompose_numerically(const NumericRepresentation& given, bool over_reals,
                                           bool multiplicities_only, const Run& run);

}  // namespace isotype::representations
