#pragma once

// The irreducibles over one character of Z form a block. There each generator squares to 1 or -1, and each two commute
// or anticommute. So every matrix and intertwiner of Baum-Clausen is a Pauli matrix, whose row r has the entry
// i^c (-1)^(b.r) in column r + a, for vectors a, b over GF(2); and the block's irreducibles differ only in the signs of
// the generators that extended them. Both phases become linear algebra on sets of generators.
//
// Here a generator is a bit, and they count from the bottom. Bit 0 is y - 1/y for the generator y of C_3, scaled to an
// involution: it anticommutes with what inverts y. Blocks in which y is trivial do without it.

#include <array>
#include <cstdint>

namespace isotype::representations::class_two {

inline constexpr unsigned kMostGenerators = 7;
inline constexpr unsigned kMostBlocks = 16;

/// A set of generators for each character of Z. All blocks are worked at once.
using Sets [[gnu::vector_size(kMostBlocks)]] = std::uint8_t;

/// All bits, in the blocks whose set meets `bits`.
[[gnu::always_inline]] inline Sets where(Sets sets, std::uint8_t bits) { return (sets & bits) != 0; }

struct Blocks {
  /// The generators that induced, each of which adds a bit to the rows' numbers; those whose signs tell the
  /// irreducibles apart; and those with c = 1.
  Sets induced{};
  Sets free{};
  Sets imaginary{};
  /// For a generator that induced, those whose a, and whose b, has its bit.
  std::array<Sets, kMostGenerators> a{};
  std::array<Sets, kMostGenerators> b{};
};

/// forms[g] holds g if its square is -1, and the higher generators that anticommute with it.
inline Blocks climb(const std::array<Sets, kMostGenerators>& forms, unsigned first, unsigned end) {
  Blocks blocks;
  // For a free generator, the higher ones whose action on the irreducibles changes its sign.
  std::array<Sets, kMostGenerators> flipped_by{};
#pragma GCC unroll 7
  for (unsigned g = 0; g < kMostGenerators; ++g) {
    if (g < first || g >= end) continue;
    const std::uint8_t x = 1U << g;
    // Where x's intertwiner T fails the relations; the signs that x flips; and who else flips the highest of them.
    Sets defect = forms[g];
    Sets flips{};
    Sets pivot{};
    Sets swappers{};
#pragma GCC unroll 7
    for (unsigned h = 0; h < g; ++h) {
      defect ^= (where(blocks.a[h], x) & blocks.b[h]) ^ (where(blocks.b[h], x) & blocks.a[h] & std::uint8_t(~x));
      const Sets flips_h = where(flipped_by[h], x);
      const auto bit = static_cast<std::uint8_t>(1U << h);
      flips |= flips_h & bit;
      pivot = (pivot & ~flips_h) | (flips_h & bit);
      swappers = (swappers & ~flips_h) | (flips_h & flipped_by[h]);
    }
    const Sets moves = where(swappers, x);
    const Sets wrong_square = where(defect, x);
    const auto later = static_cast<std::uint8_t>(0xFEU << g);
    defect &= later;

    // Case 1: D(x) is T or i T, with either sign.
    blocks.free |= ~moves & x;
    blocks.imaginary |= ~moves & wrong_square & x;
    flipped_by[g] = ~moves & defect;

    // Case 2: the first constituent has the pivot's sign +1, and the second has the signs flipped.
    blocks.induced |= moves & x;
    blocks.free &= ~pivot;
    blocks.a[g] = swappers;
    blocks.b[g] = moves & (flips | (defect ^ (wrong_square & swappers)));
#pragma GCC unroll 7
    for (unsigned h = 0; h < g; ++h) flipped_by[h] ^= where(flipped_by[h], x) & swappers;
  }
  return blocks;
}

}  // namespace isotype::representations::class_two
