#pragma once

#include "arithmetic/finite_fields/modular_matrix.hpp"
#include "groups/pc/pc_presentation.hpp"

namespace isotype::groups {

/// A factor V = N/L of a normal series, which is elementary abelian, as the bottom of G/L. There an element has the
/// number (its number in G/N) * size + (its vector, as digits).
struct Layer {
  PcPresentation quotient;
  std::uint64_t prime;
  std::size_t dimension;
  /// The orders of V and of L.
  std::uint64_t size;
  std::uint64_t below;
  /// The elements with lower numbers are a normal subgroup that centralizes V.
  Element centralizing;

  arithmetic::ModularVector vector_of(Element g) const;
  Element number_of(std::span<const std::uint64_t> vector) const;
  /// The vector of [a, b], which must lie in V.
  arithmetic::ModularVector commutator(Element a, Element b) const;
};

/// From the top, for relations that refine_to_layers gave.
std::vector<Layer> layers_of(const PcRelations& relations);

/// A Sylow subgroup of a subgroup. Each is an induced pcgs by rising depth, in the last layer's quotient.
std::vector<Element> sylow_pcgs(std::span<const Layer> layers, std::span<const Element> subgroup, std::uint64_t prime);

}  // namespace isotype::groups
