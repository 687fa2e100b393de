#include "arithmetic/integers.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace isotype::arithmetic {

std::uint64_t power_mod(std::uint64_t base, std::uint64_t exponent, std::uint64_t modulus) {
  std::uint64_t result = 1 % modulus;
  for (; exponent > 0; exponent >>= 1, base = multiply_mod(base, base, modulus)) {
    if ((exponent & 1) != 0) result = multiply_mod(result, base, modulus);
  }
  return result;
}

std::uint64_t inverse_mod(std::uint64_t a, std::uint64_t modulus) {
  // Euclid's algorithm, here so that small groups never load FLINT. The multiples of `a` that give the remainders
  // alternate in sign, and only their sizes are kept.
  std::uint64_t multiple = 1;
  std::uint64_t multiple_before = 0;
  bool negative = false;
  std::uint64_t before = modulus;
  for (a %= modulus; a > 1; negative = !negative) {
    multiple_before = std::exchange(multiple, multiple_before + before / a * multiple);
    before = std::exchange(a, before % a);
  }
  return a == 0 ? 0 : negative ? modulus - multiple : multiple;
}

bool is_prime(std::uint64_t n) {
  // Miller and Rabin's test, here so that a table need not load FLINT. No composite below 2^64 passes it for the first
  // twelve primes (Sorenson and Webster 2017).
  constexpr std::uint64_t kBases[]{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
  for (const std::uint64_t base : kBases) {
    if (base * base > n) return n >= 2;
    if (n % base == 0) return false;
  }
  const int twos = std::countr_zero(n - 1);
  return std::ranges::all_of(kBases, [&](std::uint64_t base) {
    std::uint64_t power = power_mod(base, (n - 1) >> twos, n);
    if (power == 1) return true;
    for (int k = 1; k < twos && power != n - 1; ++k) power = multiply_mod(power, power, n);
    return power == n - 1;
  });
}

std::vector<std::uint64_t> prime_factors(std::uint64_t n) {
  std::vector<std::uint64_t> factors;
  std::uint64_t d = 2;
  for (; d < 4096 && d * d <= n; d += 1 + (d & 1)) {
    for (; n % d == 0; n /= d) factors.push_back(d);
  }
  if (d * d > n) {
    if (n > 1) factors.push_back(n);
    return factors;
  }
  n_factor_t large;
  n_factor_init(&large);
  n_factor(&large, n, 1);
  for (int k = 0; k < large.num; ++k) factors.insert(factors.end(), large.exp[k], large.p[k]);
  std::sort(factors.begin(), factors.end());
  return factors;
}

std::vector<std::uint64_t> prime_divisors(std::uint64_t n) {
  std::vector<std::uint64_t> primes = prime_factors(n);
  primes.erase(std::unique(primes.begin(), primes.end()), primes.end());
  return primes;
}

std::uint64_t prime_part(std::uint64_t n, std::uint64_t prime) {
  std::uint64_t part = 1;
  for (; n % prime == 0; n /= prime) part *= prime;
  return part;
}

std::uint64_t euler_phi(std::uint64_t n) {
  for (const std::uint64_t p : prime_divisors(n)) n = n / p * (p - 1);
  return n;
}

std::vector<std::uint64_t> galois_powers(std::uint64_t conductor, std::uint64_t multiple) {
  std::vector<std::uint64_t> powers;
  for (std::uint64_t unit = 1; unit <= conductor; ++unit) {
    if (std::gcd(unit, conductor) != 1) continue;
    powers.push_back(unit);
    while (std::gcd(powers.back(), multiple) != 1) powers.back() += conductor;
  }
  return powers;
}

std::uint64_t residue_of_order(std::uint64_t order, std::uint64_t prime) {
  const std::vector<std::uint64_t> divisors = prime_divisors(order);
  for (std::uint64_t base = 1;; ++base) {
    const std::uint64_t root = power_mod(base, (prime - 1) / order, prime);
    const auto falls_short = [&](std::uint64_t q) { return power_mod(root, order / q, prime) == 1; };
    if (std::none_of(divisors.begin(), divisors.end(), falls_short)) return root;
  }
}

std::uint64_t multiplicative_order(std::uint64_t a, std::uint64_t modulus) {
  std::uint64_t order = euler_phi(modulus);
  for (const std::uint64_t q : prime_factors(order)) {
    if (power_mod(a, order / q, modulus) == 1) order /= q;
  }
  return order;
}

}  // namespace isotype::arithmetic
