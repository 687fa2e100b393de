// Matrices over a finite field, with entries as GAP prints them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/results/decomposition/given_representation.hpp"
#include "groups/matrices/matrix_action.hpp"

namespace isotype::formats {

struct FieldMatrices {
  arithmetic::SmallField field;
  std::vector<groups::FieldEntries> matrices;
};

bool names_finite_field(std::string_view entry);

/// Over the least field that holds the entries. Each is a sum of terms such as 3, 0*Z(2), Z(9)^5, Z(3^2), Z(3,11)^2 and
/// ZmodpZObj(5,65537). The modulus is a prime, and is needed if all are integers.
FieldMatrices read_field_matrices(const WrittenMatrices& written, const std::optional<std::string>& modulus = {});

}  // namespace isotype::formats
