#pragma once

// Polynomials over Q and over cyclotomic fields, as far as they are needed to define number fields.

#include <complex>
#include <optional>
#include <vector>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "arithmetic/cyclotomic/cyclotomic_text.hpp"

namespace isotype::arithmetic {

/// The remainder on division by a monic polynomial.
CyclotomicPolynomial remainder(CyclotomicPolynomial dividend, const CyclotomicPolynomial& monic);

/// The matrix of multiplication by x on the basis 1, x, x^2, ... modulo a monic polynomial.
CyclotomicMatrix companion_matrix(const CyclotomicPolynomial& monic);

/// Empty if the prime divides a denominator.
std::optional<ModularPolynomial> reduce(const CyclotomicPolynomial& polynomial, const CyclotomicResidues& residues);

/// The coefficients must be rational.
bool is_irreducible_over_rationals(const CyclotomicPolynomial& polynomial);

/// The monic irreducible factors over Q(E(conductor)) of a monic polynomial that is irreducible over Q, by factoring
/// a norm (Trager, "Algebraic factoring and rational function integration", 1976).
std::vector<CyclotomicPolynomial> factor_over_cyclotomic_field(const CyclotomicPolynomial& polynomial,
                                                               std::uint64_t conductor);

/// Of the complex roots of a monic squarefree polynomial, approximately the one with the greatest real part, and of
/// those the one with the greatest imaginary part.
std::complex<double> rightmost_root(const CyclotomicPolynomial& monic);

/// A square root of a rational that is a square times an integer from -bound to bound. Else empty.
std::optional<Cyclotomic> small_square_root(const Rational& radicand, std::int64_t bound);

}  // namespace isotype::arithmetic
