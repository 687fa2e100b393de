#pragma once

// The ways to split one isotypic component into copies of its irreducible. Each describes its result modulo a prime in
// a form that depends on no choice made there, lifts it, and checks it exactly.

#include <functional>

#include "modules/constituents.hpp"

namespace isotype::representations::decomposition {

using ComponentImage = std::function<std::optional<ModularMatrix>(const ModularComponent&, const CyclotomicResidues&)>;

/// Lifts a matrix over Q(E(conductor)) that is a function of a constituent's component modulo each prime.
/// Throws LimitError if its entries are too large.
CyclotomicMatrix lift_from_component(const Constituents& constituents, std::size_t constituent, std::uint64_t conductor,
                                     const ComponentImage& image,
                                     const std::function<bool(const CyclotomicMatrix&)>& accept);

/// Whether each run of rows of `basis` is a copy of `irreducible` in `module`.
bool intertwines(const CyclotomicMatrix& basis, const ExactModule& module, const ExactModule& irreducible);

/// The action on an invariant subspace, given by a basis in reduced echelon form.
ExactModule restrict_to(const CyclotomicMatrix& echelon_basis, const ExactModule& module);

/// A constituent with its matrices and subspace, where these involve no variable.
IsotypicComponent with_plain_basis(IsotypicComponent constituent, const ExactModule& irreducible,
                                   CyclotomicMatrix basis);

/// The least n for which all coefficients of a constituent's field, matrices and subspace lie in Q(E(n)).
std::uint64_t conductor_of(const IsotypicComponent& constituent);

/// The quick way. If eigenspaces of group elements meet in one line of the irreducible, then they meet in one line of
/// each copy, and any vector there generates a copy. Prefers small fields. Never empty for multiplicity 1.
/// With `rational_only`, a repeated constituent is split over Q or not at all.
std::optional<IsotypicComponent> split_by_eigenvectors(const Constituents& constituents, std::size_t constituent,
                                                       bool rational_only, Random& random);

/// The leaves of the tree of Theorem 1.4: the eigenspaces of a random element of the commuting algebra, over the field
/// that one of its eigenvalues generates. Las Vegas.
IsotypicComponent split_by_commuting_element(const Constituents& constituents, std::size_t constituent, Random& random);

/// The places of runs of `degree` rows that are independent for every root y of `field`, chosen greedily, where
/// rows[j] is the coefficient of y^j. An empty `field` goes with one coefficient.
std::vector<std::size_t> independent_copies(std::span<const ModularMatrix> rows, std::size_t degree,
                                            std::span<const std::uint64_t> field);

}  // namespace isotype::representations::decomposition
