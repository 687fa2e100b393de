#pragma once

#include <optional>
#include <string>

#include "formats/results/decomposition/given_representation.hpp"

namespace isotype::formats {

struct GeneratorDocument {
  WrittenMatrices matrices;
  /// One per line, where "generators" holds cycles or image lists in place of matrices.
  std::string permutations;
  /// The values of these keys, which count where the matrices define a GROUP.
  std::optional<std::string> modulus;
  std::optional<std::string> tolerance;
};

/// Whether the first square bracket opens three lists at once.
bool holds_matrix_list(std::string_view text);

/// Reads the JSON of `isotype decompose`, or a list of matrices, and checks its nesting, shapes and
/// limits as it goes. Beyond JSON it takes comments, a comma before a closing bracket, and bare entries such as E(3).
/// Nothing if the text is neither.
std::optional<GeneratorDocument> parse_generator_document(const TextInput& input);

/// The same for a representation. If it gives nothing, `input` is then a text of permutations.
std::optional<GeneratorDocument> parse_representation_document(TextInput& input);

}  // namespace isotype::formats
