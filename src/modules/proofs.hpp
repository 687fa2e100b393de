// Proofs of exact results, by means that share nothing with their construction. They work modulo a random prime near
// 2^60 and on random vectors, so a wrong result passes with a chance below 2^-40. Each returns the first broken law.
#pragma once

#include "facts/facts.hpp"
#include "modules/decomposition.hpp"

namespace isotype::representations {

/// The matrices keep the group's relations, are irreducible by Norton's test, and have the characters that their names
/// give. A rational one has each of its complex constituents as often as the Schur index says.
std::optional<std::string> find_broken_law(facts::Facts& facts, const IrrepSet& set, const Run& run);

/// The constituents are irreducible and have their traces, no two agree in those, and their subspaces are copies that
/// fill the module. There must be subspaces.
std::optional<std::string> find_broken_law(const GivenRepresentation& given, const Decomposition& decomposition,
                                           const Run& run);

}  // namespace isotype::representations
