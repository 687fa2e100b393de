// A group that is given by matrices: exact, over a finite field, or in floating point.
#pragma once

#include <optional>

#include "formats/results/decomposition/matrix_json.hpp"
#include "groups/small_action.hpp"

namespace isotype::formats {

/// parse_generator_document, for a text that may as well be a table or any other group.
std::optional<GeneratorDocument> find_generator_document(const TextInput& input);

/// With a modulus, Z(q) or ZmodpZObj(a, p) the field is finite. Decimals that are no exact numbers are taken to the
/// stated tolerance, or else to 20 units of their last place, but at least 1e-5.
groups::PermutationGroupPtr group_of_matrices(const GeneratorDocument& document, const Run& run);

}  // namespace isotype::formats
