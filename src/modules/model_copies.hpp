#pragma once

#include "modules/constituents.hpp"

namespace isotype::representations::decomposition {

/// A matrix B with B M = diag(D, ..., D) B for each generator M, whose rows are a basis of all copies of the model D.
/// D is irreducible over the field of its own entries and the module's. `parts` are its distinct constituents.
/// B depends on no choice: its copies are homomorphisms whose first rows are in reduced echelon form.
CyclotomicMatrix copies_of_model(const Constituents& constituents, std::span<const std::size_t> parts,
                                 const ExactModule& model, Random& random);

/// Adds the rows of an irreducible submodule to a sum of others, unless it lies there. Returns whether the sum grew.
bool add_submodule(const ModularMatrix& rows, arithmetic::ModularSubspace& sum);

}  // namespace isotype::representations::decomposition
