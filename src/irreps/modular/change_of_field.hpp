// Between modules over GF(p) and matrices over GF(p^k).
#pragma once

#include "arithmetic/finite_fields/small_field.hpp"
#include "irreps/finite_fields/field_irreps.hpp"
#include "irreps/modular/chop.hpp"

namespace isotype::representations::modular {

using arithmetic::SmallField;

/// A representation over a small field.
struct FieldModule {
  std::size_t degree = 0;
  /// The degree of its endomorphisms over that field.
  std::size_t character_field_degree = 1;
  /// By generator, row and column.
  std::vector<std::uint64_t> entries;

  /// The order of irreducibles: the trivial one, then by degree, then by entries.
  bool precedes(const FieldModule& other) const;
  bool operator==(const FieldModule&) const = default;
};

/// The gcd(e, k) irreducibles that the module becomes over GF(p^k), each the Frobenius image of the one before. Their
/// basis is each standard basis vector that is independent of the earlier ones over GF(p^gcd(e, k)). In the first,
/// module.endomorphism(m) is the least power of z that generates this subfield's units, where m is its polynomial.
std::vector<FieldModule> extend_scalars(const SimpleModule& module, const SmallField& field);

/// The same space over GF(p). If k > 1, the multiplication by z is its last generator.
Module restrict_scalars(std::span<const std::uint64_t> entries, std::size_t degree, const SmallField& field);
/// The same for set.irreps[k], whose field that is.
Module stored_module(const FieldIrreps& set, std::size_t k, const SmallField& field);
/// Of a matrix of such a module, over the field.
std::uint64_t trace_over(const SmallField& field, const PackedMatrix& matrix);

/// Lays out irreducibles for the writers. `set` has its fields, and `places` has the place of each one's among them.
void store_modules(std::span<const FieldModule> modules, std::span<const std::uint32_t> places, FieldIrreps& set);

}  // namespace isotype::representations::modular
