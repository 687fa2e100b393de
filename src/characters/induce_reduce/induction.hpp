// Generalized characters Ind(psi - psi(1)), for the irreducibles psi of a subgroup. By Brauer's theorem those from the
// elementary subgroups span all of degree 0, and they are far shorter than the induced characters themselves.
#pragma once

#include "characters/classes/class_source.hpp"
#include "characters/induce_reduce/class_functions.hpp"

namespace isotype::representations {

/// Distinct class functions that vanish outside a few columns.
struct Induced {
  std::vector<std::uint32_t> columns;
  std::vector<std::vector<std::uint64_t>> values;
  /// No norm exceeds it.
  double norm_bound = 0;
};

/// `powers` is one of ClassPowers::cyclic_subgroups.
Induced induce_from_cyclic(const ClassFunctions& space, std::span<const std::uint32_t> powers);

/// From the elementary subgroup of this column and prime, whose table comes from Baum-Clausen. Nothing, if that table
/// would be too large.
Induced induce_from_elementary(const ClassFunctions& space, const ClassSource& source, std::size_t column,
                               std::uint64_t prime, const Run& run);

}  // namespace isotype::representations
