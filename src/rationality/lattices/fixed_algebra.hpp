// Linear algebra in a fixed order of operations, for numbers on which the choices of a lattice reduction rest.
#pragma once

#include <optional>

#include "unitary/algebra/matrix.hpp"

namespace isotype::rationality {

using unitary::Complex;
using unitary::Matrix;

/// a b^*
Matrix times_adjoint(const Matrix& a, const Matrix& b);
/// The lower triangular L with L L^* = gram, if that is positive definite.
std::optional<Matrix> cholesky(const Matrix& gram);
Matrix lower_inverse(const Matrix& lower);
/// The D with basis D^* = 1.
Matrix dual_basis(const Matrix& basis);

}  // namespace isotype::rationality
