#pragma once

// The basis of an irreducible module is taken from the orbit of one vector w, on which a subgroup acts by a linear
// character. The entries of the matrices are then ratios of determinants of orbit vectors, and the choice among
// those vectors decides how large they are.

#include "representations/general/dense/residue_module.hpp"

namespace isotype::representations {

/// Cosets whose orbit vectors are pairwise orthogonal, beginning with coset 0. They add no denominators of their own.
/// chi must occur once in the induced module. Greedy: short orbits of the subgroup come first, as they tend to close
/// up to a larger subgroup. Costs a pass over the group for each coset that it takes.
std::vector<std::uint32_t> orthogonal_cosets(const AnalysedGroup& group, const SubgroupCharacter& pair,
                                             const InducedModule& induced, const ReducedCharacter& chi);

/// Completes independent cosets to a basis. Each further vector is the one that brings the most orbit vectors into
/// the span, as a simple root does in a root system. That keeps the matrices sparse and the determinants small.
std::vector<std::uint32_t> completed_basis(std::vector<std::uint32_t> cosets, CosetOrbit& orbit,
                                           const InducedModule& induced, const ReducedCharacter& chi);

}  // namespace isotype::representations
