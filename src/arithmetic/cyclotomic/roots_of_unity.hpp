#pragma once

#include <complex>
#include <cstdint>

namespace isotype::arithmetic {

/// E(order)^exponent, from the exact fraction folded into the first octant: correct to the last bit or so, and exact
/// on the axes.
std::complex<double> root_of_unity(std::uint64_t exponent, std::uint64_t order);

}  // namespace isotype::arithmetic
