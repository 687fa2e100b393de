// Matrices in floating point, for the results that have them.
#pragma once

#include "formats/text/json_writer.hpp"
#include "irreps/irrep_set.hpp"

namespace isotype::formats {

/// {"re": ..., "im": ...}, each nested to the shape: rows, or matrices of rows. Every number reads back to the same
/// bits.
void write_numeric(JsonWriter& json, std::span<const std::complex<double>> values, std::span<const std::size_t> shape,
                   bool is_real);

/// The keys that follow "degree": where they apply "index", "partition", "label" and "type".
void write_name_keys(JsonWriter& json, const representations::IrrepSet& set, std::size_t k);
void write_numeric_key(JsonWriter& json, const representations::NumericIrreps& irreps, std::size_t k);

/// "irreducible 3, [4,2], degree 9"
std::string heading_of(const representations::IrrepSet& set, std::size_t k);
/// To four places.
std::string rounded_text(std::complex<double> value);
void write_numeric_on_page(TextOutput& output, const representations::NumericIrreps& irreps, std::size_t k,
                           std::span<const std::string> names);

}  // namespace isotype::formats
