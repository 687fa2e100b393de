// Proofs by plain products and eliminations. Random searches only suggest the certificates. Each call returns the first
// broken law in words, or nothing.
#pragma once

#include "irreps/modular/composition_factors.hpp"
#include "irreps/modular/group_words.hpp"

namespace isotype::representations::modular {

/// Matrices over small fields keep the group's relations, are irreducible with the character fields that they claim,
/// and differ in their traces. A full set has as many absolutely irreducible parts as there are regular classes.
/// The words are those of an element of each.
std::optional<std::string> find_broken_law(const GroupWords& group, const FieldIrreps& set, bool is_full,
                                           const Run& run);

/// The factors are irreducible and distinct, and on some basis they make up the diagonal of a triangular form.
std::optional<std::string> find_broken_law(const GivenModule& given, const CompositionFactors& result, const Run& run);

}  // namespace isotype::representations::modular
