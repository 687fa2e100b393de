// The complex kernels, compiled for each instruction set and chosen at run time.

// Only the sets that win somewhere. Other CPUs take the scalar kernels.
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_NEON | HWY_EMU128 | HWY_SCALAR))

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fourier/kernels/complex_kernels.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#include "fourier/kernels/complex_packs-inl.hpp"
#include "fourier/kernels/moves-inl.hpp"
#include "fourier/kernels/sweeps-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace isotype::fourier::HWY_NAMESPACE {
namespace {

using Wide = PackUpTo<4>;
using Pair = PackUpTo<2>;
using Single = PackUpTo<1>;

// Takes the widest vectors that the cosets, or else the columns, can fill.
template <class Dft>
struct SweepKernel {
  static void run(const Sweep<Complex>& work, const SmallRoots<Complex>& roots) {
    if (moves_points(work)) return sweep_points<Dft>(work, Pair(roots, work.direction));
    if (work.length >= Wide::kLanes) return sweep_vectors<Dft, Wide, Lanes::cosets>(work, {roots, work.direction});
    if constexpr (Pair::kLanes > 1) {
      const Pair pair(roots, work.direction);
      if (work.length > 1) return sweep_vectors<Dft, Pair, Lanes::cosets>(work, pair);
      if (work.columns > 1 && work.to.column_stride == 1) {
        return sweep_vectors<Dft, Pair, Lanes::columns_apart_in_source>(work, pair);
      }
      if (work.columns > 1 && work.from.column_stride == 1) {
        return sweep_vectors<Dft, Pair, Lanes::columns_apart_in_target>(work, pair);
      }
    }
    VectorSweep<Dft, Single, Lanes::cosets>::run(work, {roots, work.direction});
  }
};

void sweep(const Sweep<Complex>& work, const SmallRoots<Complex>& roots) {
  with_shape<SweepKernel>(work.shape, work, roots);
}

// kRows rows and kVectors vectors of a product. The real and the imaginary parts of `left` have sums
// of their own, so that the inner loop is nothing but fused multiply-adds.
template <std::size_t kRows, std::size_t kVectors, class Pack>
HWY_INLINE void multiply_tile(const Pack& pack, const BlockProducts<Complex>& work, std::size_t top,
                              std::size_t first) {
  typename Pack::Vector real[kRows * kVectors];
  typename Pack::Vector imaginary[kRows * kVectors];
  ISOTYPE_UNROLL
  for (std::size_t cell = 0; cell < kRows * kVectors; ++cell) real[cell] = imaginary[cell] = pack.zero();
  const Complex* left = work.left + top * work.inner;
  const Complex* right = work.right + first;
  for (const Complex* const end = left + work.inner; left != end; ++left, right += work.columns) {
    ISOTYPE_UNROLL
    for (std::size_t cell = 0; cell < kRows * kVectors; ++cell) {
      const auto factor = pack.load(right + cell % kVectors * Pack::kLanes);
      const Complex& entry = left[cell / kVectors * work.inner];
      real[cell] = pack.scale_add(factor, entry, real[cell]);
      imaginary[cell] = pack.scale_add_imaginary(factor, entry, imaginary[cell]);
    }
  }
  ISOTYPE_UNROLL
  for (std::size_t cell = 0; cell < kRows * kVectors; ++cell) {
    pack.store(pack.add(real[cell], pack.rotate(imaginary[cell])),
               work.product + (top + cell / kVectors) * work.columns + first + cell % kVectors * Pack::kLanes);
  }
}

// Tiles at the edges overlap their neighbours.
template <std::size_t kRows, std::size_t kVectors, class Pack>
void multiply_in_tiles(const BlockProducts<Complex>& shared, const SmallRoots<Complex>& roots) {
  const BlockProducts<Complex> all = shared;
  const Pack pack(roots, Direction::forward);
  constexpr std::size_t kColumns = kVectors * Pack::kLanes;
  for (std::size_t pair = 0; pair < all.count; ++pair) {
    const BlockProducts<Complex> work = all[pair];
    for (std::size_t row = 0; row < work.rows; row += kRows) {
      for (std::size_t column = 0; column < work.columns; column += kColumns) {
        multiply_tile<kRows, kVectors>(pack, work, std::min(row, work.rows - kRows),
                                       std::min(column, work.columns - kColumns));
      }
    }
  }
}

void multiply_blocks(const BlockProducts<Complex>& work, const SmallRoots<Complex>& roots) {
  if (work.rows * work.inner * work.columns == 1) {
    const Single pack(roots, Direction::forward);
    const BlockProducts<Complex> all = work;
    for (std::size_t pair = 0; pair < all.count; ++pair) {
      pack.store(pack.multiply(pack.load(all.right + pair), pack.factor(all.left[pair])), all.product + pair);
    }
  } else if (work.columns == 1) {
    multiply_in_tiles<1, 1, Single>(work, roots);
  } else if (work.rows == 1) {
    multiply_in_tiles<1, 1, Pair>(work, roots);
  } else if (work.columns < 2 * Wide::kLanes) {
    multiply_in_tiles<2, 1, Pair>(work, roots);
  } else if (work.rows % 3 != 0 && work.rows < 32) {
    multiply_in_tiles<2, 2, Wide>(work, roots);
  } else {
    multiply_in_tiles<3, 2, Wide>(work, roots);
  }
}

void open(const Opening<Complex>& work, const SmallRoots<Complex>& roots) {
  with_shape<OpeningKernel>(work.shape, work, Pair(roots, work.direction));
}

void move_rows(const RowMoves<Complex>& work, const SmallRoots<Complex>& roots) {
  for (std::size_t position = move_vectors(work, Wide(roots, work.direction)); position < work.length; ++position) {
    move_points(work, Pair(roots, work.direction), position);
  }
}

}  // namespace

ComplexField::Kernels kernels() { return {hwy::TargetName(HWY_TARGET), &sweep, &open, &move_rows, &multiply_blocks}; }

}  // namespace isotype::fourier::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isotype::fourier {

// The compiler's own test of the CPU stands in for Highway's, so that libhwy need not be loaded:
// version 1.0 calibrates a timer as it starts, which costs every command milliseconds.
std::vector<ComplexField::Kernels> supported_complex_kernels() {
  std::vector<ComplexField::Kernels> supported;
#if HWY_ARCH_X86
  [[maybe_unused]] const bool has_avx2 =
      __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
#endif
#if (HWY_TARGETS & HWY_AVX3) != 0 && HWY_STATIC_TARGET != HWY_AVX3
  if (has_avx2 && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512bw")) {
    supported.push_back(N_AVX3::kernels());
  }
#endif
#if (HWY_TARGETS & HWY_AVX2) != 0 && HWY_STATIC_TARGET != HWY_AVX2
  if (has_avx2) supported.push_back(N_AVX2::kernels());
#endif
  supported.push_back(HWY_STATIC_DISPATCH(kernels)());
  return supported;
}

}  // namespace isotype::fourier
#endif
