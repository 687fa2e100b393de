#pragma once

#include <cmath>
#include <complex>
#include <cstddef>

namespace isotype::testing {

/// The length of the difference over that of `expected`, for real or complex numbers of any precision.
template <class Got, class Expected>
double relative_error(const Got& got, const Expected& expected) {
  if (got.size() != expected.size()) return HUGE_VAL;
  double error = 0;
  double size = 0;
  for (std::size_t k = 0; k < expected.size(); ++k) {
    error += std::norm(std::complex<double>(got[k]) - std::complex<double>(expected[k]));
    size += std::norm(std::complex<double>(expected[k]));
  }
  return std::sqrt(error / size);
}

}  // namespace isotype::testing
