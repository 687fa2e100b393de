#pragma once

#include <isotype/export.hpp>
#include <isotype/fourier.hpp>

#include <complex>
#include <cstddef>
#include <span>
#include <vector>

namespace isotype {

/// The central primitive idempotent of an irreducible character, chi(1) / |G| sum_g chi(g^-1) g, as a signal.
/// These are orthogonal under convolution, and add up to the identity.
ISOTYPE_API std::vector<std::complex<double>> central_idempotent(const FourierPlan& plan, std::size_t irrep);

/// The primitive idempotent that an irreducible sends to the diagonal matrix with a single 1, in `row`, and that the
/// others send to 0. Over the rows they add up to the central one. In a supersolvable group it is the product of the
/// central idempotents along one path of the character graph, and a linear character of a subgroup.
ISOTYPE_API std::vector<std::complex<double>> primitive_idempotent(const FourierPlan& plan, std::size_t irrep,
                                                                   std::size_t row);

/// The isotypic component of each signal: its convolution with the central idempotent. It may overwrite the signals.
ISOTYPE_API void project(const FourierPlan& plan, std::size_t irrep, std::span<const std::complex<double>> signals,
                         std::span<std::complex<double>> components);

}  // namespace isotype
