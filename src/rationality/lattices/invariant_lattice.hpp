// Matrices with small entries, from a basis of a lattice that the group keeps.
#pragma once

#include "rationality/lattices/embedded_field.hpp"
#include "support/run.hpp"

namespace isotype::rationality {

/// The most that the degree of an irreducible times that of its field may be, where its lattice has to be reduced.
inline constexpr std::size_t kLargestLatticeRank = 1000;

/// A representation over a field, in orthonormal coordinates under each embedding.
struct EmbeddedModule {
  /// The rows are independent, and lie in a lattice whose inner products with them have integer traces.
  Images vectors;
  std::vector<Images> generators;
};

/// Over the field, with small denominators. Nothing if those or the rounding have grown too large.
std::optional<std::vector<arithmetic::CyclotomicMatrix>> small_matrices(const EmbeddedModule& module,
                                                                        const EmbeddedField& field, const Run& run);
/// The same space as one over the rationals, with integer matrices.
std::optional<std::vector<arithmetic::CyclotomicMatrix>> integer_matrices(const EmbeddedModule& module,
                                                                          const EmbeddedField& field, const Run& run);

}  // namespace isotype::rationality
