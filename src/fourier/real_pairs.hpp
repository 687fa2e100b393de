// Two real signals travel as the real and the imaginary part of one complex signal.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>

namespace isotype::fourier {

/// A power of 2 near the length of a vector. Each signal of a pair is divided by its own, so that a large one does not
/// drown a small one in its rounding errors. It is 0 for 0, and NaN if a value is not finite.
template <class Real>
Real magnitude_of(const Real* values, std::size_t count) {
  constexpr std::size_t kSums = 64 / sizeof(Real);
  Real sums[kSums] = {};
  std::size_t place = 0;
  for (; place + kSums <= count; place += kSums) {
#pragma GCC unroll 16
    for (std::size_t k = 0; k < kSums; ++k) sums[k] += values[place + k] * values[place + k];
  }
  Real size = 0;
  for (; place < count; ++place) size += values[place] * values[place];
  for (const Real sum : sums) size += sum;
  if (std::isnormal(size)) return std::ldexp(Real{1}, std::ilogb(size) / 2);
  size = 0;
  for (place = 0; place < count; ++place) {
    if (!std::isfinite(values[place])) return std::numeric_limits<Real>::quiet_NaN();
    size = std::max(size, std::abs(values[place]));
  }
  constexpr int kMost = std::numeric_limits<Real>::max_exponent - 3;
  if (size == 0) return 0;
  double squares = 0;
  for (place = 0; place < count; ++place) squares += std::pow(values[place] / size, 2);
  return std::ldexp(Real{1}, std::clamp(std::ilogb(size) + std::ilogb(squares) / 2, -kMost, kMost));
}

/// Signals 2k and 2k + 1 of a batch, or its last one alone.
template <class Real>
struct RealPair {
  RealPair() = default;
  RealPair(const Real* batch, std::size_t signals, std::size_t pair, std::size_t order)
      : length(order), is_whole(2 * pair + 1 < signals), values{batch + 2 * pair * order, values[0]} {
    for (std::size_t k = 0; is_whole && k < 2; ++k) {
      sizes[k] = magnitude_of(values[0] + k * order, order);
      factors[k] = sizes[k] > 0 ? 1 / sizes[k] : 0;
    }
    if (is_whole) values[1] += order;
    // A signal that is not finite stays behind, and its result is NaN.
    for (std::size_t k = 0; k < 2; ++k) values[k] = std::isnan(sizes[k]) ? values[1 - k] : values[k];
  }

  void join(std::complex<Real>* joined) const {
    const RealPair pair = *this;
    Real* const parts = reinterpret_cast<Real*>(joined);
#pragma omp simd
    for (std::size_t place = 0; place < pair.length; ++place) {
      parts[2 * place] = pair.values[0][place] * pair.factors[0];
      parts[2 * place + 1] = pair.values[1][place] * pair.factors[1];
    }
  }

  /// To the pair's place in a batch of results.
  void part(const std::complex<Real>* joined, Real* first) const {
    const RealPair pair = *this;
    const Real* const parts = reinterpret_cast<const Real*>(joined);
    Real* const second = first + (is_whole ? length : 0);
#pragma omp simd
    for (std::size_t place = 0; place < pair.length; ++place) {
      second[place] = parts[2 * place + 1] * pair.sizes[1];
      first[place] = parts[2 * place] * pair.sizes[0];
    }
  }

  std::size_t length = 0;
  bool is_whole = false;
  const Real* values[2] = {};
  /// What each is multiplied by on its way in, and its result on the way out.
  Real factors[2] = {1, 0};
  Real sizes[2] = {1, 0};
};

}  // namespace isotype::fourier
