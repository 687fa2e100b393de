#pragma once

#include "groups/small_action.hpp"

namespace isotype::groups {

enum class ClassicalType : std::uint8_t { general_linear, special_linear, symplectic, special_unitary };

/// The group of n x n matrices over GF(q), or over GF(q^2) if unitary. It acts on the orbit of the first unit vector,
/// up to the scalars whose order is prime to that of the centre. The projective group acts on the orbit of its line.
/// The generators are stated where they are made.
PermutationGroupPtr classical_group(ClassicalType type, bool is_projective, std::uint64_t n, std::uint64_t q,
                                    const Run& run);

/// For 10, 11, 12, 22, 23 or 24 points.
PermutationGroupPtr mathieu_group(std::uint64_t points);

}  // namespace isotype::groups
