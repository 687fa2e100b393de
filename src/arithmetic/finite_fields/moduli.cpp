#include "arithmetic/finite_fields/moduli.hpp"

#include <algorithm>
#include <array>

#include "arithmetic/finite_fields/flint_field.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::arithmetic {
namespace {

/// Whether z generates the `units` units modulo an irreducible polynomial.
bool is_primitive(std::uint64_t p, std::span<const std::uint64_t> polynomial, std::uint64_t units) {
  PrimeFieldPolynomial modulus(p, polynomial);
  PrimeFieldPolynomial z(p, std::array<std::uint64_t, 2>{0, 1});
  PrimeFieldPolynomial power(p);
  return std::ranges::none_of(prime_divisors(units), [&](std::uint64_t prime) {
    nmod_poly_powmod_ui_binexp(power, z, units / prime, modulus);
    return nmod_poly_is_one(power) != 0;
  });
}

}  // namespace

std::optional<std::vector<std::uint64_t>> tabulated_conway_polynomial(std::uint64_t p, std::size_t degree) {
  if (degree == 1) return std::nullopt;  // quicker to find than to look up
  FlintInteger characteristic;
  fmpz_set_ui(characteristic, p);
  fq_nmod_ctx_struct field{};
  const bool found = _fq_nmod_ctx_init_conway(&field, characteristic, flint_size(degree), "z") != 0;
  if (!found) return std::nullopt;
  const nmod_poly_struct* modulus = fq_nmod_ctx_modulus(&field);
  std::vector<std::uint64_t> coefficients(modulus->coeffs, modulus->coeffs + modulus->length);
  fq_nmod_ctx_clear(&field);
  return coefficients;
}

std::vector<std::uint64_t> first_primitive_polynomial(std::uint64_t p, std::size_t degree) {
  const std::uint64_t root = least_primitive_root(p);
  if (degree == 1) return {p - root, 1};
  const std::uint64_t units = n_pow(p, degree) - 1;
  std::vector<std::uint64_t> polynomial(degree + 1, 1);
  for (std::uint64_t candidate = 0;; ++candidate) {
    std::uint64_t digits = candidate * p + root;
    for (std::size_t k = 0; k < degree; ++k, digits /= p) {
      polynomial[k] = (degree - k) % 2 == 0 ? digits % p : (p - digits % p) % p;
    }
    if (is_irreducible(p, polynomial) && is_primitive(p, polynomial, units)) return polynomial;
  }
}

bool is_irreducible(std::uint64_t p, std::span<const std::uint64_t> polynomial) {
  return nmod_poly_is_irreducible(PrimeFieldPolynomial(p, polynomial)) != 0;
}

}  // namespace isotype::arithmetic
