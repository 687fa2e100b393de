// What `isotype decompose --field Q` reads and writes.
#pragma once

#include <isotype/output.hpp>

#include "formats/text/text_input.hpp"
#include "irreps/modular/composition_factors.hpp"

namespace isotype::formats {

/// Permutations, matrices over a subfield, or matrices of exact numbers, which are reduced: E(q - 1) becomes z.
representations::modular::GivenModule parse_module(TextInput input, const arithmetic::FiniteField& field,
                                                   const Run& run);

/// page, json, summary or gap.
void write_composition_factors(const representations::FieldIrreps& factors, std::span<const std::size_t> multiplicities,
                               bool with_matrices, const Output& output);

}  // namespace isotype::formats
