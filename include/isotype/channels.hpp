// What a convolutional layer needs. The calls take any plan, and their results do not depend on its basis.
#pragma once

#include <isotype/export.hpp>
#include <isotype/fourier.hpp>
#include <isotype/options.hpp>

#include <complex>
#include <cstddef>
#include <span>

namespace isotype {

/// results(g) = sum_h a(gh) conj(b(h)), the adjoint of convolving with b on the right. Batches are as for `convolve`.
/// Value is float, double, or a std::complex of either.
template <class Value>
ISOTYPE_API void correlate(const FourierPlan& plan, std::span<const Value> a, std::span<const Value> b,
                           std::span<Value> results);

struct Channels {
  std::size_t inputs = 1;
  std::size_t outputs = 1;
};

/// results[b][o] = sum_i signals[b][i] * weights[i][o], for a batch of any length. Each signal and each weight is
/// transformed once. The results must be apart from the rest. The monitor can stop it, and counts the batch.
template <class Value>
ISOTYPE_API void convolve_channels(const FourierPlan& plan, Channels channels, std::span<const Value> signals,
                                   std::span<const Value> weights, std::span<Value> results,
                                   Monitor* monitor = nullptr);

}  // namespace isotype
