// Exact irreducibles over their least fields and over the rationals, and the choice of method for them.
#pragma once

#include <isotype/irreps.hpp>

#include "facts/facts.hpp"

namespace isotype::facts {

/// The highest degree that is made in either basis, and that of a symmetric group.
inline constexpr std::uint64_t kHighestLeastDegree = 1000;
inline constexpr std::uint64_t kHighestNaturalDegree = 5000;

/// For each row of the table.
std::vector<representations::SchurIndex> find_schur_indices(Facts& facts, const Run& run);

/// An irreducible is the same whichever others are chosen. A notice tells of each whose field is larger than it need
/// be.
representations::IrrepSet least_field_irreps(Facts& facts, const IrrepChoice& choice, const Run& run);

/// Each rational irreducible by the rows of its constituents, with repeats: the trivial one first, then by rising
/// degree and least row. With a bound, those up to that degree.
std::vector<std::vector<std::uint32_t>> rational_characters(Facts& facts, std::uint64_t max_degree, const Run& run);
representations::IrrepSet rational_irreps(Facts& facts, const IrrepChoice& choice, const Run& run);
/// The matrices of the one that holds this row. It needs no other row's Schur index.
std::vector<arithmetic::CyclotomicMatrix> rational_matrices(Facts& facts, std::uint32_t row, const Run& run);

}  // namespace isotype::facts
