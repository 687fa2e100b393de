// The idempotents of the complex group algebra (Clausen-Mueller 1999, Theorems 1 and 4), as signals.
#pragma once

#include <vector>

#include "fourier/group_transform.hpp"

namespace isotype::fourier {

/// Throws InputError unless `irrep` numbers one of `count` irreducibles.
void require_irrep(std::size_t irrep, std::size_t count);

/// Theorem 1: e_k = chi_k(1) / |G| sum_g chi_k(g^-1) g. Its spectrum is the identity in block k. One inverse transform.
std::vector<Complex> central_idempotent(const GroupTransform& transform, std::size_t irrep);

/// The primitive idempotent whose spectrum has its one 1 on the diagonal of block k, in `row`. In a supersolvable group
/// the basis is adapted to the chief series, so this is Theorem 4's e(w) = e_chi0 ... e_chin for the path w through the
/// character graph that `row` lies on. One inverse transform.
std::vector<Complex> primitive_idempotent(const GroupTransform& transform, std::size_t irrep, std::size_t row);

/// The isotypic components e_k * f of a batch of signals, by two transforms each. `components` may be `signals`.
void project(const GroupTransform& transform, std::size_t irrep, std::span<const Complex> signals,
             std::span<Complex> components);

}  // namespace isotype::fourier
