#include "monomial/galois_generators.hpp"

#include "arithmetic/integers.hpp"

namespace isotype::representations {
namespace {

using arithmetic::prime_part;

/// A primitive root modulo a power of an odd prime.
std::uint64_t primitive_root(std::uint64_t prime, std::uint64_t prime_power) {
  const std::uint64_t root = arithmetic::least_primitive_root(prime);
  const bool fails_at_square = prime_power > prime && arithmetic::power_mod(root, prime - 1, prime * prime) == 1;
  return fails_at_square ? root + prime : root;
}

}  // namespace

GaloisGenerators::GaloisGenerators(std::uint64_t order)
    : order_(order), powers_{order > 1 ? order - 1 : 1}, locals_{{.prime = 2, .base = 0}} {
  for (const std::uint64_t prime : arithmetic::prime_divisors(order)) {
    const std::uint64_t part = prime_part(order, prime);
    if (prime > 2) add(primitive_root(prime, part), part, {prime, prime});
    if (prime == 2 && part >= 4) add(part - 1, part, {2, 2});
    if (prime == 2 && part >= 8) add(5, part, {2, 4});
  }
}

/// Adds the unit that is `residue` modulo the prime power, and 1 modulo the rest of the order.
void GaloisGenerators::add(std::uint64_t residue, std::uint64_t prime_power, Local local) {
  const std::uint64_t rest = order_ / prime_power;
  const std::uint64_t inverse = arithmetic::inverse_mod(rest % prime_power, prime_power);
  const std::uint64_t power = 1 + rest * arithmetic::multiply_mod(residue - 1, inverse, prime_power);
  if (power == powers_.front()) {
    locals_.front() = local;
  } else {
    powers_.push_back(power);
    locals_.push_back(local);
  }
}

std::uint64_t GaloisGenerators::conductor_part(std::size_t generator, std::uint64_t cycle_length) const {
  const Local& local = locals_[generator];
  return cycle_length == 1 || local.base == 0 ? 1 : local.base * prime_part(cycle_length, local.prime);
}

int indicator(const SeriesIrreps& irreps, std::uint32_t irreducible) {
  if (irreps.galois_image(0, irreducible) != irreducible) return 0;
  const MonomialTable& table = irreps.table;
  const std::size_t generators = irreps.generators();
  const std::size_t first_row = table.first_row(irreducible);
  const arithmetic::MonomialEntry entry = table.entry(first_row, generators);
  return table.entry(first_row + entry.column, generators).exponent == entry.exponent ? 1 : -1;
}

}  // namespace isotype::representations
