#pragma once

#include <bit>
#include <complex>
#include <vector>

#include "arithmetic/cyclotomic/roots_of_unity.hpp"

namespace isotype::fourier {

/// The powers of E(order). A sine for each would cost more than the rest of a plan. So a root of a high order is the
/// one product of a coarse and a fine root, which both come from exact fractions.
class RootTable {
 public:
  explicit RootTable(std::uint64_t order)
      : fine_bits_(order <= 1024 ? 0 : (std::bit_width(order) - 1) / 2),
        fine_(std::size_t{1} << fine_bits_),
        coarse_(((order - 1) >> fine_bits_) + 1) {
    for (std::size_t step = 0; step < fine_.size(); ++step) fine_[step] = arithmetic::root_of_unity(step, order);
    for (std::size_t step = 0; step < coarse_.size(); ++step)
      coarse_[step] = arithmetic::root_of_unity(step << fine_bits_, order);
  }

  /// The exponent is below the order.
  std::complex<double> operator[](std::uint64_t exponent) const {
    const std::complex<double> a = coarse_[exponent >> fine_bits_];
    const std::complex<double> b = fine_[exponent & ((std::uint64_t{1} << fine_bits_) - 1)];
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
  }

  std::uint64_t bytes() const { return (fine_.size() + coarse_.size()) * sizeof(std::complex<double>); }

 private:
  unsigned fine_bits_;
  std::vector<std::complex<double>> fine_;
  std::vector<std::complex<double>> coarse_;
};

}  // namespace isotype::fourier
