// Permutations as cycles or image lists: bare, or in the wrapping of GAP or Magma.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "formats/text/text_input.hpp"
#include "support/run.hpp"

namespace isotype::formats {

struct WrittenPermutations {
  std::uint32_t first_point = 1;                   ///< What the text calls point 0: it counts from 0 or from 1.
  std::uint32_t degree = 1;                        ///< At least 1.
  std::vector<std::vector<std::uint32_t>> images;  ///< Each of length `degree`, counted from 0.
  std::optional<std::uint64_t> stated_order;       ///< From Magma's ": Order := 8".
};

/// Time linear in the text and the result. A line end that may or may not separate two permutations gets a notice.
WrittenPermutations parse_permutations(TextInput input, const Run& run = {});

}  // namespace isotype::formats
