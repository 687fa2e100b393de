#include "fourier/kernels/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fourier/channels/real_product.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#include <algorithm>

#include "fourier/channels/real_product.hpp"
#include "fourier/kernels/complex_field.hpp"

HWY_BEFORE_NAMESPACE();
namespace isotype::fourier::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// With two vectors a row, the sums fill twelve of AVX2's sixteen registers.
constexpr std::size_t kRows = 6;

/// The part of the inner sums from `first` to `end`, for one tile of c. Rows past the last repeat it.
template <class Real>
HWY_INLINE void multiply_tile(const RealProduct<Real>& work, std::size_t row, std::size_t column, std::size_t first,
                              std::size_t end) {
  const hn::CappedTag<Real, 16> tag;
  constexpr std::size_t kLanes = hn::MaxLanes(tag);
  const std::size_t stride = work.padded(work.columns);
  hn::Vec<decltype(tag)> sums[kRows][2];
  const Real* a[kRows];
#pragma GCC unroll 6
  for (std::size_t r = 0; r < kRows; ++r) {
    sums[r][0] = sums[r][1] = hn::Zero(tag);
    a[r] = work.a + std::min(row + r, work.rows - 1) * work.inner;
  }
  const Real* b = work.b + first * stride + column;
  for (std::size_t k = first; k < end; ++k, b += stride) {
    const auto left = hn::LoadU(tag, b);
    const auto right = hn::LoadU(tag, b + kLanes);
#pragma GCC unroll 6
    for (std::size_t r = 0; r < kRows; ++r) {
      const auto factor = hn::Set(tag, a[r][k]);
      sums[r][0] = hn::MulAdd(factor, left, sums[r][0]);
      sums[r][1] = hn::MulAdd(factor, right, sums[r][1]);
    }
  }
  const bool is_plain = first == 0 && row + kRows <= work.rows && column + 2 * kLanes <= work.columns;
  Real* const c = work.c + row * work.columns + column;
  Real tile[kRows * 2 * kLanes];
#pragma GCC unroll 6
  for (std::size_t r = 0; r < kRows; ++r) {
    Real* const to = is_plain ? c + r * work.columns : tile + r * 2 * kLanes;
    hn::StoreU(sums[r][0], tag, to);
    hn::StoreU(sums[r][1], tag, to + kLanes);
  }
  if (is_plain) return;
  const std::size_t width = std::min(2 * kLanes, work.columns - column);
  for (std::size_t r = 0; r < std::min(kRows, work.rows - row); ++r) {
    Real* const to = c + r * work.columns;
    const Real* const from = tile + r * 2 * kLanes;
    std::size_t k = 0;
    for (; k + kLanes <= width; k += kLanes)
      hn::StoreU(hn::Add(hn::LoadU(tag, from + k), first == 0 ? hn::Zero(tag) : hn::LoadU(tag, to + k)), tag, to + k);
    for (; k < width; ++k) to[k] = from[k] + (first == 0 ? 0 : to[k]);
  }
}

template <class Real>
void multiply(const RealProduct<Real>& shared) {
  constexpr std::size_t kDepth = 256;
  constexpr std::size_t kPanel = 2 * hn::MaxLanes(hn::CappedTag<Real, 16>());
  const RealProduct<Real> work = shared;
  // A small b stays in the first cache, and a and c then stream by.
  const std::size_t height = work.inner * work.columns * sizeof(Real) <= 16384 ? kRows : 16 * kRows;
  for (std::size_t first = 0; first < work.inner; first += kDepth) {
    for (std::size_t top = 0; top < work.rows; top += height) {
      for (std::size_t column = 0; column < work.columns; column += kPanel) {
        for (std::size_t row = top; row < std::min(work.rows, top + height); row += kRows)
          multiply_tile(work, row, column, first, std::min(work.inner, first + kDepth));
      }
    }
  }
}

}  // namespace

RealProductKernels real_kernels() { return {&multiply<float>, &multiply<double>}; }

}  // namespace isotype::fourier::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isotype::fourier {

RealProductKernels real_product_kernels(std::string_view instruction_set) {
  [[maybe_unused]] const std::string_view name = ComplexField(instruction_set).instruction_set();
#if (HWY_TARGETS & HWY_AVX3) != 0
  if (name == hwy::TargetName(HWY_AVX3)) return N_AVX3::real_kernels();
#endif
#if (HWY_TARGETS & HWY_AVX2) != 0
  if (name == hwy::TargetName(HWY_AVX2)) return N_AVX2::real_kernels();
#endif
  return HWY_STATIC_DISPATCH(real_kernels)();
}

}  // namespace isotype::fourier
#endif
