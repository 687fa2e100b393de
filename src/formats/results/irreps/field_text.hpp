// Irreducibles over a finite field in the text formats, for the results that hold some.
#pragma once

#include "formats/text/json_writer.hpp"
#include "irreps/finite_fields/field_irreps.hpp"

namespace isotype::formats {

/// The key "field".
void write_field_key(JsonWriter& json, const arithmetic::FiniteField& field);
/// The keys from "absolute_degree" to "dense".
void write_field_irrep_keys(JsonWriter& json, const representations::FieldIrreps& set, std::size_t k);

/// After the definition of its field, if that is new.
void write_field_irrep_on_page(TextOutput& output, const representations::FieldIrreps& set, std::size_t k,
                               std::string_view heading, std::span<const std::string> names);

inline constexpr std::string_view kGapFieldLocals = "finiteField, over, fields, fieldOfEach, irreps";
/// Sets those. `irreps` has a list of matrices for each, and fields[1].field is the field.
void write_gap_field_irreps(TextOutput& output, const representations::FieldIrreps& set);

}  // namespace isotype::formats
