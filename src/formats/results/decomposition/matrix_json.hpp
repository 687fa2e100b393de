#pragma once

#include "formats/results/decomposition/given_representation.hpp"

namespace isotype::formats {

struct GeneratorDocument {
  WrittenMatrices matrices;
  /// One per line, where "generators" holds cycles or image lists in place of matrices.
  std::string permutations;
};

/// Reads the JSON of `isotype decompose` in one pass, and checks its nesting, shapes and limits as it goes.
GeneratorDocument parse_generator_json(TextInput input);

}  // namespace isotype::formats
