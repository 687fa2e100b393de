#pragma once

#include "irreps/modular/change_of_field.hpp"

namespace isotype::representations::modular {

/// A representation over a small field.
struct GivenModule {
  explicit GivenModule(arithmetic::FiniteField over) : field(std::move(over)) {}

  /// Throws InputError for a singular matrix.
  void set_matrices(std::span<const std::vector<std::uint64_t>> matrices);
  /// The matrices with a 1 in row i and column i^g.
  void set_permutations(std::span<const groups::Permutation> permutations);

  SmallField field;
  std::size_t degree = 0;
  std::size_t generators = 0;
  /// Over GF(p). They come from restrict_scalars, unless all entries lie in GF(p).
  std::vector<Module> summands;
};

struct CompositionFactors {
  /// In the order of FieldModule::precedes.
  std::vector<FieldModule> factors;
  std::vector<std::size_t> multiplicities;
};

/// Their matrices are those of extend_scalars.
CompositionFactors composition_factors(const GivenModule& given, const Run& run);

}  // namespace isotype::representations::modular
