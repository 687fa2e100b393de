// What the digest of a MonomialTable is made of, for those who know its entries without holding them.
#pragma once

#include <array>
#include <bit>

#include "monomial/monomial_table.hpp"
#include "monomial/xxh3.hpp"

namespace isotype::representations {

/// An entry is its exponent, shifted by so many bits, and its column.
inline unsigned bits_for_columns(std::uint64_t group_order) { return (std::bit_width(group_order - 1) + 1) / 2; }

/// `entries` is the XXH3 of the packed entries, row by row.
inline std::uint64_t table_digest(std::uint64_t root_order, std::size_t width, std::span<const DegreeClass> classes,
                                  std::uint64_t entries) {
  static_assert(std::endian::native == std::endian::little, "the digest is defined on little-endian entries");
  const std::array<std::uint64_t, 4> parts{root_order, width, XXH3_64bits(classes.data(), classes.size_bytes()),
                                           entries};
  return XXH3_64bits(parts.data(), sizeof parts);
}

}  // namespace isotype::representations
