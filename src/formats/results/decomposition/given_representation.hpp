#pragma once

#include <string>
#include <vector>

#include "formats/text/text_input.hpp"
#include "modules/decomposition.hpp"
#include "support/run.hpp"
#include "support/scanner.hpp"

namespace isotype::formats {

/// Matrices as they were written: each generator is its entries, row by row.
struct WrittenMatrices {
  /// The polynomial of a number field. Empty if there is none.
  std::string field;
  std::vector<std::vector<std::string>> generators;
};

/// The number of rows. Throws InputError unless there are matrices, all square and of one size.
std::size_t matrix_size(const WrittenMatrices& written);
/// The same from each one's number of entries.
std::size_t matrix_size(std::span<const std::size_t> entries);

/// Each entry as `read` takes it, with the generator, row and column in front of a refusal.
template <class Entry, class Read>
std::vector<std::vector<Entry>> read_entries(const WrittenMatrices& written, Read read) {
  const std::size_t size = matrix_size(written);
  std::vector<std::vector<Entry>> matrices;
  for (const std::vector<std::string>& entries : written.generators) {
    std::vector<Entry>& matrix = matrices.emplace_back();
    const auto place = [&] {
      return fmt::format("generator {}, row {}, column {}", matrices.size(), matrix.size() / size + 1,
                         matrix.size() % size + 1);
    };
    for (const std::string& entry : entries) matrix.push_back(at_place(place, [&] { return read(entry); }));
  }
  return matrices;
}

/// Reads the numbers. Throws InputError with the generator, row and column of a fault.
representations::GivenRepresentation interpret_matrices(const WrittenMatrices& written);

/// Reads {"generators": [matrix, ...], "field": polynomial}, a bare list of matrices as JSON or as GAP prints it, or
/// permutations, which stand for the matrices with a 1 in row i and column i^g.
representations::GivenRepresentation parse_representation(TextInput input, const Run& run = {});

}  // namespace isotype::formats
