#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "arithmetic/cyclotomic/cyclotomic.hpp"

namespace isotype::arithmetic {

/// Coefficients from the constant up, with no zero at the end.
using CyclotomicPolynomial = std::vector<Cyclotomic>;

/// Reads a polynomial in `variable` whose coefficients are as in Cyclotomic::parse, such as "(1+x)/2" or "x^2 - 5".
/// With an empty `variable` it reads a constant. Throws InputError that quotes the text and names the place.
CyclotomicPolynomial parse_polynomial(std::string_view text, std::string_view variable);

/// Appends coefficient * monomial to a sum, term by term and without brackets. An empty monomial is 1.
void append_summand(std::string& sum, const Cyclotomic& coefficient, std::string_view monomial);

/// "", "x" or "x^3".
std::string power_text(std::string_view base, std::uint64_t exponent);

/// From the highest power down, such as "x^2-E(4)*x+1".
std::string polynomial_text(const CyclotomicPolynomial& polynomial, std::string_view variable);

}  // namespace isotype::arithmetic
