// A group that is given by matrices: exact, over a finite field, or in floating point.
#pragma once

#include <optional>

#include "formats/results/decomposition/matrix_json.hpp"
#include "groups/matrices/matrix_action.hpp"

namespace isotype::formats {

/// Single precision and six decimal places meet it, with room for the errors that add up along an orbit.
inline constexpr double kDefaultTolerance = 1e-5;

/// parse_generator_document, for a text that may as well be a table or any other group.
std::optional<GeneratorDocument> find_generator_document(const TextInput& input);

/// With a modulus, Z(q) or ZmodpZObj(a, p) the field is finite. Decimals that are no exact numbers are taken to the
/// stated tolerance, or else to 20 units of their last place, but at least 1e-5.
groups::PermutationGroupPtr group_of_matrices(const GeneratorDocument& document, const Run& run);

bool is_over_finite_field(const GeneratorDocument& document);
/// Exact numbers are rounded.
std::vector<groups::ComplexEntries> floating_point_entries(const WrittenMatrices& written);
double tolerance_of(const GeneratorDocument& document);

}  // namespace isotype::formats
