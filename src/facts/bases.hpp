// Irreducibles and transforms in each basis, and the choice of method for them.
#pragma once

#include <isotype/irreps.hpp>

#include "facts/facts.hpp"
#include "fourier/group_transform.hpp"
#include "unitary/transform/real_transform.hpp"

namespace isotype::facts {

using representations::name_of;

bool chooses_all(const IrrepChoice& choice);
/// Rising. Throws InputError for a choice that names none, or one that is not there.
std::vector<std::uint32_t> chosen_places(const IrrepChoice& choice, std::size_t count,
                                         FunctionRef<std::uint64_t(std::size_t)> degree_of);
/// Mulliken's, by row. Empty unless it is a point group.
std::vector<std::string> point_labels(Facts& facts, const Run& run);

/// On the user's generators, with their labels. Throws InputError for a choice that names none, or one that is not
/// there.
representations::IrrepSet irreps_in(Facts& facts, Basis basis, const IrrepChoice& choice, const Run& run);

/// The same from all the exact ones, on any generators.
representations::IrrepSet exact_choice(Facts& facts, const representations::IrrepSet& all, const IrrepChoice& choice,
                                       const Run& run);

/// The labels of all, without the matrices. There may be none.
std::vector<representations::IrrepName> irrep_names(Facts& facts, Basis basis, const Run& run);

/// Some irreducibles of the unitary or the real basis.
struct NumericChoice {
  std::shared_ptr<const unitary::UnitaryBasis> basis;
  std::vector<unitary::UnitaryBlock> blocks;
  std::vector<representations::IrrepName> names;
};
NumericChoice numeric_choice(Facts& facts, bool over_reals, const IrrepChoice& choice, const Run& run);
representations::IrrepSet numeric_set(const groups::FiniteGroup& group, const NumericChoice& chosen, bool over_reals);

/// The basis that a transform takes when this one is asked for.
Basis transform_basis(Facts& facts, Basis asked);

/// Each plan is a new one, since it holds its threads. It must not outlast the group. This is for a complex basis.
std::unique_ptr<fourier::GroupTransform> plan_in(Facts& facts, Basis basis, const Run& run);
std::unique_ptr<unitary::RealTransform> real_plan(Facts& facts, const Run& run);
/// In whichever basis and order is the quickest to find.
std::unique_ptr<fourier::GroupTransform> convolution_plan(Facts& facts, const Run& run);
/// That basis, or else the unitary one, for a group that is not supersolvable.
std::shared_ptr<const unitary::UnitaryBasis> chain_basis(Facts& facts, bool in_any_order, const Run& run);

}  // namespace isotype::facts
