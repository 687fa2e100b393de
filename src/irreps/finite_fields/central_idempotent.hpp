#pragma once

#include <cstdint>
#include <vector>

#include "arithmetic/finite_fields/root_field.hpp"
#include "groups/pc/pc_relations.hpp"
#include "monomial/monomial_table.hpp"

namespace isotype::representations {

/// The sum of the central idempotents chi(1)/|G| * sum chi(g^-1) g over the Frobenius orbit of an irreducible: a
/// primitive central idempotent over the base of `field`, which holds the diagonal entries of the irreducible.
/// The table is on the generators of the series, and so are the elements' numbers. O(|G| chi(1)).
std::vector<std::uint64_t> orbit_idempotent(const groups::PcRelations& chief, const MonomialTable& table,
                                            std::size_t irreducible, std::size_t orbit_length,
                                            const arithmetic::RootField& field);

}  // namespace isotype::representations
