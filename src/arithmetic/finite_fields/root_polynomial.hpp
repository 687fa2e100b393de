#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <vector>

#include "arithmetic/finite_fields/finite_field.hpp"
#include "arithmetic/finite_fields/modular_polynomial.hpp"

namespace isotype::arithmetic {

/// `count` stored elements, from a generator whose sequence the C++ standard fixes.
std::vector<std::uint64_t> random_elements(const FiniteField& field, std::size_t count, std::mt19937_64& random);

/// The minimal polynomial over `field` of a primitive m-th root of unity: a monic irreducible factor of the
/// m-th cyclotomic polynomial, as stored coefficients, lowest first. The characteristic must not divide m.
/// The choice is the same on every run. If the field holds the root and z is primitive, it is z^((q-1)/m).
std::vector<std::uint64_t> root_polynomial(const FiniteField& field, std::uint64_t m);

/// z^((q-1)/m) as a polynomial in z, for an m that divides q - 1.
ModularPolynomial root_of_unity(const FiniteField& field, std::uint64_t m);

/// Of the roots of a monic irreducible polynomial over GF(p), whose degree is at least 2 and divides the field's, the
/// one with the least coefficients from the constant up.
ModularPolynomial least_root(const FiniteField& field, const ModularPolynomial& polynomial);

}  // namespace isotype::arithmetic
