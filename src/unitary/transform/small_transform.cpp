#include "unitary/transform/small_transform.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "fourier/engine/sharing.hpp"

namespace isotype::unitary {

template <class Real>
SmallTransform<Real>::SmallTransform(std::size_t order,
                                     FunctionRef<void(fourier::Direction, std::span<double>)> transform)
    : order_(order) {
  constexpr double kRoundingError = 1e-15;
  const std::size_t stride = fourier::RealProduct<Real>::padded(order);
  for (const fourier::Direction direction : {fourier::Direction::forward, fourier::Direction::inverse}) {
    std::vector<double> rows(order * order);
    for (std::size_t g = 0; g < order; ++g) rows[g * order + g] = 1;
    transform(direction, rows);
    Buffer<Real>& matrix = matrices_[static_cast<std::size_t>(direction)];
    matrix.reset(order * stride);
    std::fill(matrix.begin(), matrix.end(), 0);
    for (std::size_t k = 0; k < rows.size(); ++k) {
      if (std::abs(rows[k]) > kRoundingError) matrix[k / order * stride + k % order] = static_cast<Real>(rows[k]);
    }
  }
}

template <class Real>
void SmallTransform<Real>::run(fourier::Direction direction, const Real* from, Real* to, std::size_t batch,
                               int threads) const {
  constexpr std::size_t kRows = 48;
  const Real* const matrix = matrices_[static_cast<std::size_t>(direction)].data();
  const int team = fourier::threads_for(batch * order_ / 8, threads);
  fourier::share_out((batch + kRows - 1) / kRows, team, [&](std::size_t begin, std::size_t end) {
    std::array<Real, kRows * kLargestOrder> copy;
    for (std::size_t row = begin * kRows; row < std::min(batch, end * kRows); row += kRows) {
      const std::size_t rows = std::min(kRows, batch - row);
      if (from == to) std::copy_n(from + row * order_, rows * order_, copy.data());
      const Real* const source = from == to ? copy.data() : from + row * order_;
      kernels_.multiply(fourier::RealProduct<Real>{rows, order_, order_, source, matrix, to + row * order_});
    }
  });
}

template class SmallTransform<float>;
template class SmallTransform<double>;

}  // namespace isotype::unitary
