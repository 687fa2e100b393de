#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <vector>

#include "arithmetic/finite_fields/finite_field.hpp"

namespace isotype::arithmetic {

/// `count` stored elements, from a generator whose sequence the C++ standard fixes.
std::vector<std::uint64_t> random_elements(const FiniteField& field, std::size_t count, std::mt19937_64& random);

/// The minimal polynomial over `field` of a primitive m-th root of unity: a monic irreducible factor of the
/// m-th cyclotomic polynomial, as stored coefficients, lowest first. The characteristic must not divide m.
/// The choice is the same on every run. If the field holds the root and z is primitive, it is z^((q-1)/m).
std::vector<std::uint64_t> root_polynomial(const FiniteField& field, std::uint64_t m);

}  // namespace isotype::arithmetic
