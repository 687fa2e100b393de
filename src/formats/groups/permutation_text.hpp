// Permutations as cycles or image lists: bare, or in the wrapping of GAP or Magma.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "formats/text/text_input.hpp"

namespace isotype::formats {

inline constexpr std::uint32_t kLargestPoint = 1U << 20U;
/// The limit on the number of permutations times their degree.
inline constexpr std::size_t kMostImages = std::size_t{1} << 26U;

struct WrittenPermutations {
  std::uint32_t first_point = 1;                   ///< What the text calls point 0: it counts from 0 or from 1.
  std::uint32_t degree = 1;                        ///< At least 1.
  std::vector<std::vector<std::uint32_t>> images;  ///< Each of length `degree`, counted from 0.
};

/// Time linear in the text and the result.
WrittenPermutations parse_permutations(TextInput input);

}  // namespace isotype::formats
