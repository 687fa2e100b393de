// The complex kernels for the type `Real`, compiled for each instruction set and chosen at run time. Each precision has
// a unit of its own, which names that type and includes this once for each set.

#include <hwy/highway.h>

#include "fourier/kernels/columns-inl.hpp"
#include "fourier/kernels/complex_packs-inl.hpp"
#include "fourier/kernels/moves-inl.hpp"
#include "fourier/kernels/networks-inl.hpp"
#include "fourier/kernels/sweeps-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace isotype::fourier::HWY_NAMESPACE {
namespace {

using Value = std::complex<Real>;
using Wide = PackUpTo<Real, 4>;
using Pair = PackUpTo<Real, 2>;
using Single = PackUpTo<Real, 1>;

// Takes the widest vectors that the cosets, or else the columns, can fill.
template <class Dft>
struct SweepKernel {
  static void run(const Sweep<Value>& work, const SmallRoots<Value>& roots) {
    const Wide wide(roots, work.direction);
    if (work.length >= Wide::kLanes && !moves_points(work)) return sweep_vectors<Dft, Wide, Lanes::cosets>(work, wide);
    if constexpr (Wide::kLanes > 1) {
      if (work.columns >= Wide::kLanes && work.to.column_stride == 1) {
        return sweep_vectors<Dft, Wide, Lanes::columns_apart_in_source>(work, wide);
      }
      if (work.columns >= Wide::kLanes && work.from.column_stride == 1) {
        return sweep_vectors<Dft, Wide, Lanes::columns_apart_in_target>(work, wide);
      }
    }
    if constexpr (Wide::kLanes > 2) {
      if (work.length > 1) return VectorSweep<Dft, Pair, Lanes::cosets>::run(work, {roots, work.direction});
    }
    sweep_points<Dft>(work, wide);
  }
};

void sweep(const Sweep<Value>& work, const SmallRoots<Value>& roots) {
  with_shape<SweepKernel>(work.shape, work, roots);
}

// kRows rows and kVectors vectors of a product. The real and the imaginary parts of `left` have sums
// of their own, so that the inner loop is nothing but fused multiply-adds.
template <std::size_t kRows, std::size_t kVectors, class Pack>
HWY_INLINE void multiply_tile(const Pack& pack, const BlockProducts<Value>& work, std::size_t top, std::size_t first) {
  typename Pack::Vector real[kRows * kVectors];
  typename Pack::Vector imaginary[kRows * kVectors];
  ISOTYPE_UNROLL
  for (std::size_t cell = 0; cell < kRows * kVectors; ++cell) real[cell] = imaginary[cell] = pack.zero();
  const Value* left = work.left + top * work.inner;
  const Value* right = work.right + first;
  for (const Value* const end = left + work.inner; left != end; ++left, right += work.columns) {
    ISOTYPE_UNROLL
    for (std::size_t cell = 0; cell < kRows * kVectors; ++cell) {
      const auto factor = pack.load(right + cell % kVectors * Pack::kLanes);
      const Value& entry = left[cell / kVectors * work.inner];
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
void multiply_in_tiles(const BlockProducts<Value>& shared, const SmallRoots<Value>& roots) {
  const BlockProducts<Value> all = shared;
  const Pack pack(roots, Direction::forward);
  constexpr std::size_t kColumns = kVectors * Pack::kLanes;
  for (std::size_t pair = 0; pair < all.count; ++pair) {
    const BlockProducts<Value> work = all[pair];
    for (std::size_t row = 0; row < work.rows; row += kRows) {
      for (std::size_t column = 0; column < work.columns; column += kColumns) {
        multiply_tile<kRows, kVectors>(pack, work, std::min(row, work.rows - kRows),
                                       std::min(column, work.columns - kColumns));
      }
    }
  }
}

// Blocks of degree 1, from `pair` on as far as they fill vectors. Returns how far that is.
template <class Pack>
std::size_t multiply_values(const BlockProducts<Value> work, const Pack pack, std::size_t pair) {
  for (; pair + Pack::kLanes <= work.count; pair += Pack::kLanes) {
    pack.store(pack.multiply(pack.load(work.right + pair), pack.factors(pack.load(work.left + pair))),
               work.product + pair);
  }
  return pair;
}

void multiply_blocks(const BlockProducts<Value>& work, const SmallRoots<Value>& roots) {
  if (work.rows * work.inner * work.columns == 1) {
    multiply_values(work, Single(roots, Direction::forward), multiply_values(work, Wide(roots, Direction::forward), 0));
  } else if (work.columns == 1) {
    multiply_in_tiles<1, 1, Single>(work, roots);
  } else if (work.rows == 1) {
    multiply_in_tiles<1, 1, Pair>(work, roots);
  } else if (work.columns < Wide::kLanes) {
    multiply_in_tiles<2, 1, Pair>(work, roots);
  } else if (work.columns < 2 * Wide::kLanes) {
    multiply_in_tiles<2, 1, Wide>(work, roots);
  } else if (work.rows % 3 != 0 && work.rows < 32) {
    multiply_in_tiles<2, 2, Wide>(work, roots);
  } else {
    multiply_in_tiles<3, 2, Wide>(work, roots);
  }
}

void open(const Opening<Value>& work, const SmallRoots<Value>& roots) {
  with_shape<OpeningKernel>(work.shape, work, Wide(roots, work.direction));
}

void move_rows(const RowMoves<Value>& work, const SmallRoots<Value>& roots) {
  for (std::size_t position = move_vectors(work, Wide(roots, work.direction)); position < work.length; ++position) {
    move_points(work, Wide(roots, work.direction), position);
  }
}

FloatingField<Real>::Kernels kernels() {
  return {hwy::TargetName(HWY_TARGET),
          Wide::kLanes,
          &NetworkKernels<Wide, Single>::run,
          &transform_columns<Wide>,
          &sweep,
          &open,
          &move_rows,
          &multiply_blocks};
}

}  // namespace

}  // namespace isotype::fourier::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isotype::fourier {

// The compiler's own test of the CPU stands in for Highway's, so that libhwy need not be loaded:
// version 1.0 calibrates a timer as it starts, which costs every command milliseconds.
template <>
auto FloatingField<Real>::supported_kernels() -> std::vector<Kernels> {
  std::vector<Kernels> supported;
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
