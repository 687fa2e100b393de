// The ways in which adapted irreducibles gain their levels. Stored spectra rest on every choice made in them.
#pragma once

#include "unitary/irreps/adapted_irreps.hpp"

namespace isotype::unitary {

/// The levels of irreps.bottom.
void add_monomial_levels(AdaptedIrreps& irreps, const Run& run);

/// The next level, for any step. Each irreducible is cut out of the representation that its first constituent induces,
/// and they are sorted by degree and then in the order of finding.
void add_induced_level(AdaptedIrreps& irreps, std::uint64_t largest_degree, const Run& run);

/// All levels of a groups::symmetric_chain. Partitions fall lexicographically, and so do the constituents of each: that
/// is the last-letter order of the standard tableaux.
void add_young_levels(AdaptedIrreps& irreps, std::uint64_t largest_degree, const Run& run);

/// The levels that another direct factor adds. A row of that factor is the slower index.
void add_factor_levels(AdaptedIrreps& irreps, const AdaptedIrreps& factor, std::uint64_t largest_degree,
                       const Run& run);

}  // namespace isotype::unitary
