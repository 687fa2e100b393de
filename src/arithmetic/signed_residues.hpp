// Between signed integers and their residues. A modulus is below 2^63.
#pragma once

#include <concepts>
#include <cstdint>

namespace isotype::arithmetic {

template <class Signed>
requires std::signed_integral<Signed> || std::same_as<Signed, __int128_t> std::uint64_t least_residue(
    Signed number, std::uint64_t modulus) {
  const auto rest = static_cast<std::int64_t>(number % static_cast<std::int64_t>(modulus));
  return rest < 0 ? modulus + rest : rest;
}

/// The residue's representative between -modulus/2 and modulus/2.
inline std::int64_t balanced(std::uint64_t residue, std::uint64_t modulus) {
  return static_cast<std::int64_t>(residue) - (2 * residue > modulus ? static_cast<std::int64_t>(modulus) : 0);
}

}  // namespace isotype::arithmetic
