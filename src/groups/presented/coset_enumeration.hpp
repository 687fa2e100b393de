// Todd-Coxeter coset enumeration: the strategy of Haselgrove, Leech and Trotter, with lookahead. See Holt, Eick and
// O'Brien, Handbook of Computational Group Theory, chapter 5.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "groups/pc/pc_relations.hpp"
#include "support/run.hpp"

namespace isotype::groups {

/// The quotient of a free group in which every relator is 1. It may be infinite.
struct FinitePresentation {
  std::size_t generator_count = 0;
  std::vector<Word> relators;
};

struct CosetLimits {
  std::uint32_t cosets;  ///< Held at one time. Each takes 8 (generators + 1) bytes.
  std::uint64_t steps;   ///< Letters of relators that are traced, with the powers written out.
};

/// The action on the right cosets of a subgroup. Coset 0 is the subgroup, and the others are numbered breadth first by
/// the generators in their order, so the numbers do not depend on the strategy.
struct CosetAction {
  std::uint32_t index = 0;
  std::vector<std::vector<std::uint32_t>> images;  ///< Of the cosets, under each generator.
};

/// Nothing if a limit is passed, as it must be where the index is infinite.
std::optional<CosetAction> enumerate_cosets(const FinitePresentation& presentation, std::span<const Word> subgroup,
                                            CosetLimits limits, const Run& run);

}  // namespace isotype::groups
