#pragma once

// The ways to the matrices of one irreducible character. Each works modulo primes, lifts the result to cyclotomic
// numbers, and returns it only when `proves_irreducible` has accepted it.

#include "irreps/exact/dense_irreps.hpp"
#include "irreps/exact/elementary_subgroups.hpp"

namespace isotype::representations {

DenseIrrep linear_irrep(const AnalysedGroup& group, std::size_t character);

/// Cuts chi out of lambda^G (Dixon, "Constructing representations of finite groups", 1993). chi must occur once in each
/// of the induced characters; of those it takes one that gives small entries.
DenseIrrep irrep_by_induction(const AnalysedGroup& group, std::size_t character,
                              std::span<const SubgroupCharacter> pairs);

/// The construction of Babai and Ronyai's section 6, from constituents whose multiplicities have no common divisor
/// with the degree. The basis is then changed to part of the orbit of a vector on
/// which one of the `pairs` acts. chi must occur equally often in all that they induce. If that is once, the vector
/// is unique, and the entries are as small as those of `irrep_by_induction`.
DenseIrrep irrep_by_pasting(const AnalysedGroup& group, std::size_t character, const Constituents& constituents,
                            std::span<const SubgroupCharacter> pairs);

}  // namespace isotype::representations
