#include "arithmetic/finite_fields/moduli.hpp"

#include <algorithm>
#include <array>

#include "arithmetic/finite_fields/flint_field.hpp"
#include "arithmetic/finite_fields/modular_polynomial.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::arithmetic {
namespace {

/// Whether the polynomial is irreducible, and z generates the `units` units modulo it.
bool is_primitive(const ModularPolynomial& modulus, std::uint64_t units) {
  const ModularPolynomial z(modulus.prime(), {0, 1});
  const auto falls_short = [&](std::uint64_t prime) { return z.power_modulo(units / prime, modulus).is_one(); };
  return modulus.is_irreducible() && std::ranges::none_of(prime_divisors(units), falls_short);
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
    if (is_primitive({p, polynomial}, units)) return polynomial;
  }
}

}  // namespace isotype::arithmetic
