#pragma once

#include <optional>
#include <span>
#include <string>

#include "groups/pc/pc_relations.hpp"
#include "irreps/finite_fields/field_irreps.hpp"

// Checks of a set of irreducibles over a finite field that do not depend on how it was made. Each returns the first
// broken law in words, or nothing.
namespace isotype::representations {

/// The first irreducible is trivial, the degrees rise and agree with the character fields, and the dimensions of the
/// blocks sum to the group's order.
std::optional<std::string> find_broken_dimension(const FieldIrreps& set);

/// Each list of matrices is the image of `generators` under a homomorphism. Those are elements of the group with this
/// chief series. O(n^3) dense products for each irreducible, where the series has n steps.
std::optional<std::string> find_broken_relation(const groups::PcRelations& chief,
                                                std::span<const groups::Element> generators, const FieldIrreps& set);

}  // namespace isotype::representations
