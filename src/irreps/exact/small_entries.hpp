// The basis of an irreducible module is taken from the orbit of one vector, on which a subgroup acts by a linear
// character. The entries of the matrices are then ratios of determinants of orbit vectors, and the choice among
// those vectors decides how large they are.
#pragma once

#include <functional>

#include "irreps/exact/residue_module.hpp"

namespace isotype::representations {

/// An irreducible module modulo a prime, with a vector on which a subgroup acts by its linear character.
struct PointedModule {
  ModularModule module;
  arithmetic::ModularVector vector;
};

/// Gives the images of one exact pointed module, up to isomorphism, or nothing for an unfit prime.
struct ModuleSource {
  std::function<std::optional<PointedModule>(const ReducedCharacter&, const SubgroupCharacter&, const InducedModule&)>
      image;
  /// The exact module is defined over the field of chi, lambda and E(root_order).
  std::uint64_t root_order;
};

/// The exact matrices of the user's generators, one below the other, and proved. It tries bases from the orbits of
/// several pairs' vectors, and stops at the first whose entries are small, or else keeps the best.
arithmetic::CyclotomicMatrix lift_with_small_entries(const AnalysedGroup& group, std::size_t character,
                                                     std::span<const SubgroupCharacter> pairs,
                                                     const ModuleSource& source);

}  // namespace isotype::representations
