#pragma once

#include <string>
#include <vector>

#include "formats/text/text_input.hpp"
#include "modules/decomposition.hpp"
#include "support/run.hpp"

namespace isotype::formats {

/// Matrices as they were written: each generator is its entries, row by row.
struct WrittenMatrices {
  /// The polynomial of a number field. Empty if there is none.
  std::string field;
  std::vector<std::vector<std::string>> generators;
};

/// Reads the numbers. Throws InputError with the generator, row and column of a fault.
representations::GivenRepresentation interpret_matrices(const WrittenMatrices& written);

/// Reads {"generators": [matrix, ...], "field": polynomial}, a bare list of matrices as JSON or as GAP prints it, or
/// permutations, which stand for the matrices with a 1 in row i and column i^g.
representations::GivenRepresentation parse_representation(TextInput input, const Run& run = {});

}  // namespace isotype::formats
