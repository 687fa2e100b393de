#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "support/function_ref.hpp"

namespace isotype::arithmetic {

/// Rising. A unit u stands for the automorphism E(n) -> E(n)^u, and the one unit modulo 1 is written as 1.
using Units = std::vector<std::uint64_t>;

Units units_modulo(std::uint64_t modulus);
/// Their distinct residues.
Units reduced_units(std::span<const std::uint64_t> units, std::uint64_t modulus);
inline std::uint64_t unit_product(std::uint64_t a, std::uint64_t b, std::uint64_t modulus) {
  return modulus == 1 ? 1 : a % modulus * (b % modulus) % modulus;
}

/// Adds to a group of units its multiples by the powers of another unit, coset by coset. Returns its old index.
std::size_t extend_units(std::vector<std::uint64_t>& members, std::uint64_t unit, std::uint64_t modulus);

/// "Rationals", "CF(5)" or "NF(8,[3])", from the conductor and generators of the group that fixes the field.
std::string field_name(std::uint64_t conductor, std::span<const std::uint64_t> generators);

/// A subfield of a cyclotomic field, whose conductor is below 2^32.
class AbelianField {
 public:
  /// The rationals.
  AbelianField() = default;
  /// What a group of units modulo n fixes in Q(E(n)).
  AbelianField(std::uint64_t n, FunctionRef<bool(std::uint64_t unit)> is_fixing);
  static AbelianField fixed_by(std::uint64_t n, std::span<const std::uint64_t> generators);

  std::uint64_t conductor() const { return conductor_; }
  std::uint64_t degree() const;
  /// For a unit modulo a multiple of the conductor.
  bool is_fixed_by(std::uint64_t unit) const;
  bool is_real() const { return is_fixed_by(2 * conductor_ - 1); }
  /// The group of F(E(n)) over F, as units modulo n.
  Units galois_group(std::uint64_t n) const;
  /// The least unit modulo a multiple of the conductor for each embedding, but for the second of a conjugate pair.
  Units embeddings(std::uint64_t modulus) const;
  /// Of a completion at the prime over the p-adic numbers. With 0, over the reals.
  std::uint64_t local_degree(std::uint64_t prime) const;
  /// F(E(n))
  AbelianField with_root(std::uint64_t n) const;

  /// As GAP reads it: "Rationals", "CF(5)" or "NF(8,[3])".
  std::string name() const;

  bool operator==(const AbelianField&) const = default;

 private:
  std::uint64_t conductor_ = 1;
  Units fixing_{1};
};

}  // namespace isotype::arithmetic
