#pragma once

#include <cstddef>
#include <string_view>

namespace isotype::fourier {

/// c = a b, all row by row and apart from each other. Only the rows of b are padded.
template <class Real>
struct RealProduct {
  /// From one row of b to the next. It is no large power of 2, which would crowd the rows in the cache.
  static std::size_t padded(std::size_t columns) { return ((columns + 31) / 32 * 2 + 1) * 16; }

  std::size_t rows;
  std::size_t inner;
  std::size_t columns;
  const Real* a;
  const Real* b;
  Real* c;
};

struct RealProductKernels {
  void multiply(const RealProduct<float>& work) const { of_floats(work); }
  void multiply(const RealProduct<double>& work) const { of_doubles(work); }

  void (*of_floats)(const RealProduct<float>&);
  void (*of_doubles)(const RealProduct<double>&);
};

/// As for ComplexField.
RealProductKernels real_product_kernels(std::string_view instruction_set = {});

}  // namespace isotype::fourier
