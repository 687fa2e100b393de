// What a decomposition in floating point reads and writes.
#pragma once

#include <isotype/output.hpp>

#include "modules/numeric/numeric_decomposition.hpp"

namespace isotype::formats {

/// What parse_representation reads, with decimals too, or a .npy array of matrices. `bytes` are the file's.
representations::NumericRepresentation parse_numeric_representation(const std::string& name, std::string bytes,
                                                                    const Run& run);

/// Throws InputError, or LimitError, unless they are finite, square, of one size and within the limits.
void check_numeric_matrices(std::span<const groups::ComplexEntries> matrices);

/// page, json, summary or hdf5.
void write_numeric_decomposition(const representations::NumericDecomposition& result, const Output& output);

}  // namespace isotype::formats
