#pragma once

#include <optional>
#include <span>
#include <string>

#include "groups/pc/pc_relations.hpp"
#include "irreps/finite_fields/field_irreps.hpp"
#include "support/run.hpp"

// Checks of a set of irreducibles over a finite field that do not depend on how it was made. Each returns the first
// broken law in words, or nothing.
namespace isotype::representations {

/// The first irreducible is trivial, the degrees rise and agree with the character fields, and the dimensions of the
/// blocks sum to the group's order.
std::optional<std::string> find_broken_dimension(const FieldIrreps& set);

/// An exact proof that the set is what it claims to be: representations, irreducible, inequivalent, and all there are,
/// with these absolute degrees and character fields. The matrices are the images of `generators`, which are elements
/// of the group with this chief series. O(n^3) dense products for each irreducible, where the series has n steps.
std::optional<std::string> find_broken_law(const groups::PcRelations& chief,
                                           std::span<const groups::Element> generators, const FieldIrreps& set,
                                           const Run& run = {});

}  // namespace isotype::representations
