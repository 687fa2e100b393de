#pragma once

#include "irreps/exact/induced_module.hpp"
#include "irreps/spinning.hpp"

namespace isotype::representations {

/// The submodule of lambda^G that belongs to chi, where chi occurs `multiplicity` times. Its first basis vector is the
/// projection of v, so H acts on it by lambda. Empty for a prime at which the dimension drops.
std::optional<ModularModule> homogeneous_component(const InducedModule& induced, const ReducedCharacter& chi,
                                                   std::size_t multiplicity);

/// The vectors w t_c, for a vector w in a module and the coset representatives of an induced module.
/// Each is computed when it is first asked for.
class CosetOrbit {
 public:
  /// Refers to all its arguments but `start`.
  CosetOrbit(const ModularModule& module, const InducedModule& induced, const arithmetic::ModularVector& roots,
             arithmetic::ModularVector start);

  const arithmetic::ModularVector& operator[](std::size_t coset);
  /// wx from vx, provided that H acts on w by lambda.
  arithmetic::ModularVector at(InducedModule::Image image);

  /// Cosets whose vectors are a basis of the span: as many of the preferred ones as can be, and then the first others.
  std::vector<std::uint32_t> basis(std::span<const std::uint32_t> preferred);
  /// The module's matrices in the basis of the vectors at these cosets, one matrix below the other.
  /// Empty if those are dependent.
  std::optional<arithmetic::ModularMatrix> matrices_in_basis(std::span<const std::uint32_t> cosets);

 private:
  const ModularModule& module_;
  const InducedModule& induced_;
  const arithmetic::ModularVector& roots_;
  std::vector<arithmetic::ModularVector> vectors_;
};

}  // namespace isotype::representations
