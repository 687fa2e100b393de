#include "arithmetic/cyclotomic/roots_of_unity.hpp"

#include <cmath>
#include <numbers>
#include <utility>

namespace isotype::arithmetic {

std::complex<double> root_of_unity(std::uint64_t exponent, std::uint64_t order) {
  // The angle is (quadrant + rest / order) right angles.
  const __uint128_t quarters = static_cast<__uint128_t>(exponent % order) * 4;
  const auto quadrant = static_cast<int>(quarters / order);
  const auto rest = static_cast<std::uint64_t>(quarters % order);
  const bool mirrored = rest > order - rest;
  const long double angle = std::numbers::pi_v<long double> / 2 * (mirrored ? order - rest : rest) / order;
  auto along = static_cast<double>(std::cos(angle));
  auto across = static_cast<double>(std::sin(angle));
  if (mirrored) std::swap(along, across);
  if (quadrant % 2 == 1) along = 0.0 - std::exchange(across, along);
  return quadrant < 2 ? std::complex(along, across) : std::complex(0.0 - along, 0.0 - across);
}

}  // namespace isotype::arithmetic
