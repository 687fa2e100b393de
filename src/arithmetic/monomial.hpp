#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "arithmetic/integers.hpp"

namespace isotype::arithmetic {

/// The one entry of a row of a monomial matrix: E(root_order)^exponent, in this column.
struct MonomialEntry {
  std::uint32_t column = 0;
  std::uint64_t exponent = 0;
  bool operator==(const MonomialEntry&) const = default;
};

/// A view of monomial matrices side by side: entry (row, matrix) is at row * width + matrix, and packs
/// exponent << column_bits | column. Columns count from the view's first row.
///
/// A packed entry is also a row vector with one nonzero place, so the row r of a product is found by following the
/// entry r (column r, exponent 0) through the factors from left to right.
template <class Entry>
struct PackedMatrices {
  const Entry* entries;
  std::size_t width;
  unsigned column_bits;
  /// root_order << column_bits. The top bit of an Entry is clear in it, so that sums do not wrap.
  Entry modulus;

  Entry column_mask() const { return (Entry{1} << column_bits) - 1; }
  Entry column(Entry entry) const { return entry & column_mask(); }
  Entry exponent(Entry entry) const { return entry >> column_bits; }
  /// The entry without its column.
  Entry phase(Entry entry) const { return entry & ~column_mask(); }
  MonomialEntry unpack(Entry entry) const { return {static_cast<std::uint32_t>(column(entry)), exponent(entry)}; }

  Entry add(Entry entry, Entry shift) const { return std::min<Entry>(entry + shift, entry + shift - modulus); }
  Entry subtract(Entry entry, Entry shift) const { return std::min<Entry>(entry - shift, entry - shift + modulus); }
  /// A phase to the power `factor`.
  Entry scale(Entry shift, std::uint64_t factor) const {
    return static_cast<Entry>(multiply_mod(shift, factor, modulus));
  }

  /// The view that starts at another row: the matrices of one irreducible.
  PackedMatrices from_row(std::size_t row) const { return {entries + row * width, width, column_bits, modulus}; }
  Entry at(std::size_t row, std::size_t matrix) const { return entries[row * width + matrix]; }

  /// vector * M
  Entry follow(Entry vector, std::size_t matrix) const { return add(at(column(vector), matrix), phase(vector)); }

  /// vector * M^power, in at most twice as many steps as the cycle of M through that column is long.
  Entry follow(Entry vector, std::size_t matrix, std::uint64_t power) const {
    const Entry start = vector;
    for (std::uint64_t steps = 1; steps <= power; ++steps) {
      vector = follow(vector, matrix);
      if (power > 2 * steps && column(vector) == column(start)) {
        vector = add(start, scale(subtract(phase(vector), phase(start)), power / steps));
        for (std::uint64_t rest = power % steps; rest > 0; --rest) vector = follow(vector, matrix);
        break;
      }
    }
    return vector;
  }
};

}  // namespace isotype::arithmetic
