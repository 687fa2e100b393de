// Parker's way to a vector over a field that splits an irreducible: a short sum of group elements whose kernel is a
// line.
#pragma once

#include "characters/character_table.hpp"
#include "groups/finite_group.hpp"
#include "rationality/lattices/embedded_field.hpp"
#include "support/run.hpp"

namespace isotype::rationality {

/// One row. Its inner products with its images under the group lie in the field, and have this denominator.
struct FieldVector {
  Images images;
  std::uint64_t denominator;
};

/// The unitary matrix of an element, under an embedding of the field.
using EmbeddedModel = FunctionRef<Matrix(std::size_t embedding, groups::Element g)>;

/// A seeded search with bounded work, in the least eigenspace of a class's representative.
std::optional<FieldVector> find_null_vector(const EmbeddedField& field, const groups::FiniteGroup& group,
                                            std::span<const representations::ConjugacyClass> classes,
                                            EmbeddedModel model, const Run& run);

}  // namespace isotype::rationality
