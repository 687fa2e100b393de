#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

// Polynomials over GF(p) that define finite fields. Coefficients are listed lowest first.
namespace isotype::arithmetic {

/// The Conway polynomial of GF(p^degree), if FLINT's table has it.
std::optional<std::vector<std::uint64_t>> tabulated_conway_polynomial(std::uint64_t p, std::size_t degree);

/// Of the primitive polynomials z^n - a_1 z^(n-1) + ... + (-1)^n a_n whose a_n is the least primitive root of
/// GF(p), the first in the lexicographic order of (a_1, ..., a_n), which is Conway's. Needs p^n < 2^63.
std::vector<std::uint64_t> first_primitive_polynomial(std::uint64_t p, std::size_t degree);

}  // namespace isotype::arithmetic
