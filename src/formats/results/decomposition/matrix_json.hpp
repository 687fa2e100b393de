#pragma once

#include "formats/results/decomposition/given_representation.hpp"

namespace isotype::formats {

struct GeneratorDocument {
  WrittenMatrices matrices;
  /// One per line, where "generators" holds cycles or image lists in place of matrices.
  std::string permutations;
};

/// Reads the JSON of `isotype decompose`, or a list of matrices, from the offset on, and checks its nesting, shapes and
/// limits as it goes. Beyond JSON it takes comments, a comma before a closing bracket, and bare entries such as E(3).
GeneratorDocument parse_generator_json(const TextInput& input, std::size_t offset);

}  // namespace isotype::formats
