#pragma once

#include "irreps/exact/induced_module.hpp"

namespace isotype::representations {

struct ExchangeEffort {
  /// The cost of a basis is its squared norm times this power of the sum of all squared coordinates. Large
  /// coordinates spoil transforms in floating point, but allowing them leads to smaller denominators.
  int size_power;
  /// The search ends after this many steps without a gain.
  std::size_t patience;
};

/// Improves a basis of orbit vectors by exchanging one vector at a time, as in the simplex method.
///
/// Denominators divide the norm of the basis' determinant, and an exchange multiplies that norm by the norm of its
/// pivot. A tabu search lowers it together with the size of the coordinates, in floating point over all complex
/// embeddings. That only guides the choice: the matrices are computed and proved exactly afterwards.
///
/// chi must occur once in the induced module, and `conductor` is that of chi and lambda. The first coset stays.
std::vector<std::uint32_t> exchanged_basis(std::vector<std::uint32_t> cosets, const AnalysedGroup& group,
                                           std::size_t character, const InducedModule& induced, std::uint64_t conductor,
                                           ExchangeEffort effort);

}  // namespace isotype::representations
