#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

namespace isotype::arithmetic {

inline std::uint64_t multiply_mod(std::uint64_t a, std::uint64_t b, std::uint64_t modulus) {
  if (((a | b) >> 32) == 0) return a * b % modulus;
  return static_cast<std::uint64_t>(static_cast<__uint128_t>(a) * b % modulus);
}

/// For residues, and a modulus up to 2^63.
inline std::uint64_t add_mod(std::uint64_t a, std::uint64_t b, std::uint64_t modulus) {
  return std::min(a + b, a + b - modulus);
}
inline std::uint64_t subtract_mod(std::uint64_t a, std::uint64_t b, std::uint64_t modulus) {
  return std::min(a - b, a - b + modulus);
}

/// base^exponent in any semigroup, for an exponent of at least 1.
template <class Value, class Multiply>
Value power_by_squaring(const Value& base, std::uint64_t exponent, Multiply multiply) {
  Value result = base;
  for (std::uint64_t bit = std::bit_floor(exponent) >> 1; bit != 0; bit >>= 1) {
    result = multiply(result, result);
    if ((exponent & bit) != 0) result = multiply(result, base);
  }
  return result;
}

std::uint64_t power_mod(std::uint64_t base, std::uint64_t exponent, std::uint64_t modulus);

/// `a` must be coprime to the modulus, which must be below 2^63.
std::uint64_t inverse_mod(std::uint64_t a, std::uint64_t modulus);

bool is_prime(std::uint64_t n);

/// The prime factors of n >= 1 with their multiplicities, rising.
std::vector<std::uint64_t> prime_factors(std::uint64_t n);

/// The distinct primes that divide n >= 1, rising.
std::vector<std::uint64_t> prime_divisors(std::uint64_t n);

/// The largest power of the prime that divides n >= 1.
std::uint64_t prime_part(std::uint64_t n, std::uint64_t prime);

/// The number of units modulo n, and the degree of Q(E(n)) over Q.
std::uint64_t euler_phi(std::uint64_t n);

/// For each automorphism of Q(E(conductor)), the least power that extends it to E(multiple).
std::vector<std::uint64_t> galois_powers(std::uint64_t conductor, std::uint64_t multiple);

/// The first of the residues b^((prime - 1) / order), b = 1, 2, ..., that has this order, which divides prime - 1.
std::uint64_t residue_of_order(std::uint64_t order, std::uint64_t prime);

inline std::uint64_t least_primitive_root(std::uint64_t prime) { return residue_of_order(prime - 1, prime); }

/// The least k >= 1 with a^k = 1. `a` must be coprime to the modulus.
std::uint64_t multiplicative_order(std::uint64_t a, std::uint64_t modulus);

/// a * b, unless that reaches 2^63.
inline std::optional<std::uint64_t> checked_product(std::uint64_t a, std::uint64_t b) {
  const __uint128_t product = static_cast<__uint128_t>(a) * b;
  return (product >> 63) == 0 ? std::optional(static_cast<std::uint64_t>(product)) : std::nullopt;
}

}  // namespace isotype::arithmetic
