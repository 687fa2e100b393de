// Vectors in modules modulo a prime.
#pragma once

#include <span>
#include <vector>

#include "arithmetic/finite_fields/modular_matrix.hpp"
#include "groups/listed/listing.hpp"

namespace isotype::representations {

using arithmetic::ModularModule;

/// The vector with a 1 at `place`.
arithmetic::ModularVector unit_vector(std::size_t length, std::size_t place);

/// A vector of a direct sum times a generator.
arithmetic::ModularVector act_on_sum(std::span<const ModularModule* const> summands,
                                     std::span<const std::uint64_t> vector, std::size_t generator);

/// A vector times a generator.
using RowAction = FunctionRef<arithmetic::ModularVector(std::span<const std::uint64_t>, std::size_t generator)>;

struct Spin {
  arithmetic::ModularMatrix basis;
  /// For each row of the basis after the first.
  std::vector<groups::Step> steps;
};

/// Adds `seed` and its images to a subspace that is invariant, until it is so again or has the dimension `enough`.
/// Returns the images that made it grow.
Spin spin(std::span<const std::uint64_t> seed, RowAction act, std::size_t generators,
          arithmetic::ModularSubspace& subspace, std::size_t enough, const Run& run);

}  // namespace isotype::representations
