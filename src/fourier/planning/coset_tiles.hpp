// Which cosets a network transforms together.
#pragma once

#include <cstdint>
#include <vector>

#include "fourier/planning/numbering.hpp"

namespace isotype::fourier {

inline constexpr std::size_t kBandCosets = 4;
inline constexpr std::size_t kValuesPerLine = 4;

/// Some columns of a Numbering, and their elements row by row.
struct CosetTile {
  std::vector<std::uint32_t> cosets;
  std::vector<std::uint32_t> elements;
};

/// A band of neighbouring cosets stays together, to fill vectors. A tile then gains the bands that share cache lines of
/// the signal with it, so that a line is seldom fetched twice.
std::vector<CosetTile> coset_tiles(const Numbering& numbering, std::size_t order);

}  // namespace isotype::fourier
