#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "arithmetic/finite_fields/finite_field.hpp"
#include "support/memory.hpp"

namespace isotype::representations {

/// One irreducible over a finite field. The group algebra over GF(Q) acts on it as the ring of matrices of
/// size `absolute_degree` over GF(Q^character_field_degree).
struct FieldIrrep {
  std::uint32_t degree = 0;
  std::uint32_t absolute_degree = 0;
  std::uint32_t character_field_degree = 0;
  /// The field of its entries: a place in FieldIrreps::fields.
  std::uint32_t field = 0;
  /// Where its matrices begin in FieldIrreps::entries.
  std::uint64_t offset = 0;
};

/// Irreducibles over GF(Q), or absolutely irreducible ones over their character fields. The degrees rise, and in a full
/// set the trivial one is first.
struct FieldIrreps {
  std::uint64_t group_order = 1;
  std::size_t generator_count = 0;
  bool absolute = false;
  /// False for those up to some degree, where it is not proved that there are no others.
  bool is_exhaustive = true;
  /// GF(Q), and then the other character fields if the set is absolute.
  std::vector<arithmetic::FiniteField> fields;
  std::vector<FieldIrrep> irreps;
  /// By irreducible, generator, row and column, each stored as its field stores an element.
  Buffer<std::uint64_t> entries;
  /// Only in a set from the MeatAxe: an element of each class whose order the characteristic does not divide.
  std::vector<std::uint64_t> regular = {};

  const arithmetic::FiniteField& field_of(std::size_t k) const { return fields[irreps[k].field]; }
  /// The number of integers that store one matrix.
  std::size_t matrix_words(std::size_t k) const {
    return std::size_t{irreps[k].degree} * irreps[k].degree * field_of(k).words();
  }
  std::span<const std::uint64_t> matrix(std::size_t k, std::size_t generator) const {
    return entries.span().subspan(irreps[k].offset + generator * matrix_words(k), matrix_words(k));
  }
  /// A matrix with each entry spelled out as its coefficients, lowest first.
  std::vector<std::uint64_t> coefficients(std::size_t k, std::size_t generator) const;
  /// A copy of those at these places.
  FieldIrreps part(std::span<const std::uint32_t> places) const;
};

}  // namespace isotype::representations
