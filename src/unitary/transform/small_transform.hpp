#pragma once

#include <array>
#include <span>

#include "fourier/channels/real_product.hpp"
#include "fourier/planning/program.hpp"
#include "support/function_ref.hpp"
#include "support/memory.hpp"

namespace isotype::unitary {

/// A real transform of a tiny group as one dense matrix each way. There that beats any fast method.
template <class Real>
class SmallTransform {
 public:
  static constexpr std::size_t kLargestOrder = 256 / sizeof(Real);

  /// From the transform in double precision, which works in place on a batch.
  SmallTransform(std::size_t order, FunctionRef<void(fourier::Direction, std::span<double>)> transform);

  /// As GroupTransform::run.
  void run(fourier::Direction direction, const Real* from, Real* to, std::size_t batch, int threads) const;

 private:
  std::size_t order_;
  /// By direction. A row is the image of a unit vector.
  std::array<Buffer<Real>, 2> matrices_;
  fourier::RealProductKernels kernels_ = fourier::real_product_kernels();
};

}  // namespace isotype::unitary
