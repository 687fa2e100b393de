#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "arithmetic/finite_fields/finite_field.hpp"
#include "support/memory.hpp"

namespace isotype::representations {

/// One irreducible over a finite field. Its block of the group algebra over GF(Q) is the ring of matrices of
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

/// A full set of irreducibles over GF(Q), or of absolutely irreducible ones over their character fields.
/// The trivial one is first, and the degrees rise.
struct FieldIrreps {
  std::uint64_t group_order = 1;
  std::size_t generator_count = 0;
  bool absolute = false;
  /// GF(Q), and then the other character fields if the set is absolute.
  std::vector<arithmetic::FiniteField> fields;
  std::vector<FieldIrrep> irreps;
  /// By irreducible, generator, row and column, each stored as its field stores an element.
  Buffer<std::uint64_t> entries;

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
};

}  // namespace isotype::representations
