#pragma once

#include "formats/text/text_output.hpp"
#include "groups/finite_group.hpp"
#include "irreps/finite_fields/field_irreps.hpp"

// Irreducibles over finite fields as text. All but the summary record the modulus of each field.
namespace isotype::formats {

/// "order 21 irreps 4 degrees 1^1 2^1 3^2"
void write_field_irreps_summary(TextOutput& output, const representations::FieldIrreps& set);

/// For a terminal: the Wedderburn decomposition, then each irreducible. Matrices too wide to read are left out.
void write_field_irreps_page(TextOutput& output, const groups::FiniteGroup& group,
                             const representations::FieldIrreps& set);

void write_field_irreps_json(TextOutput& output, const groups::FiniteGroup& group,
                             const representations::FieldIrreps& set);

/// The body of a GAP function that returns rec(group, generators, irreps, field, fields): the last has the field of
/// each irreducible.
void write_field_irreps_gap(TextOutput& output, const groups::FiniteGroup& group,
                            const representations::FieldIrreps& set);

}  // namespace isotype::formats
