#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace isotype::arithmetic {

inline std::uint64_t multiply_mod(std::uint64_t a, std::uint64_t b, std::uint64_t modulus) {
  if (((a | b) >> 32) == 0) return a * b % modulus;
  return static_cast<std::uint64_t>(static_cast<__uint128_t>(a) * b % modulus);
}

std::uint64_t power_mod(std::uint64_t base, std::uint64_t exponent, std::uint64_t modulus);

/// `a` must be coprime to the modulus, which must be below 2^63.
std::uint64_t inverse_mod(std::uint64_t a, std::uint64_t modulus);

bool is_prime(std::uint64_t n);

/// The prime factors of n >= 1 with their multiplicities, rising.
std::vector<std::uint64_t> prime_factors(std::uint64_t n);

/// The distinct primes that divide n >= 1, rising.
std::vector<std::uint64_t> prime_divisors(std::uint64_t n);

std::uint64_t least_primitive_root(std::uint64_t prime);

/// The least k >= 1 with a^k = 1. `a` must be coprime to the modulus.
std::uint64_t multiplicative_order(std::uint64_t a, std::uint64_t modulus);

/// a * b, unless that reaches 2^63.
inline std::optional<std::uint64_t> checked_product(std::uint64_t a, std::uint64_t b) {
  const __uint128_t product = static_cast<__uint128_t>(a) * b;
  return (product >> 63) == 0 ? std::optional(static_cast<std::uint64_t>(product)) : std::nullopt;
}

}  // namespace isotype::arithmetic
