// The loops that take a run of butterflies over its columns and cosets, for any Pack. Beyond its
// arithmetic (small_dfts-inl.hpp), a Pack has kLanes, load and store, and settle, which brings a sum
// back into the range of stored values. One of several lanes also has load_apart and store_apart.
#if defined(ISOTYPE_FOURIER_SWEEPS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ISOTYPE_FOURIER_SWEEPS_INL
#undef ISOTYPE_FOURIER_SWEEPS_INL
#else
#define ISOTYPE_FOURIER_SWEEPS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>

#include "fourier/kernels/small_dfts-inl.hpp"
#include "fourier/kernels/sweep.hpp"

HWY_BEFORE_NAMESPACE();
namespace isotype::fourier::HWY_NAMESPACE {

// What the lanes of a vector hold: neighbouring cosets, or neighbouring columns, which are then
// apart on one side. That is the transposition from the engine's order to the blocks' own.
enum class Lanes { cosets, columns_apart_in_source, columns_apart_in_target };

// One butterfly, with its record resolved.
template <class Dft, class Pack, Lanes kKind>
class BoundButterfly {
  using Value = typename Pack::Value;
  using Vector = typename Pack::Vector;
  static constexpr std::size_t kSize = Dft::kSize;

 public:
  HWY_INLINE BoundButterfly(const Sweep<Value>& sweep, const std::uint32_t* record)
      : before_(sweep.twiddles + record[sweep.from.twiddles]), after_(sweep.twiddles + record[sweep.to.twiddles]) {
    ISOTYPE_UNROLL
    for (std::size_t j = 0; j < kSize; ++j) {
      from_[j] = sweep.from.values + record[sweep.from.places + j] * sweep.from.unit;
      to_[j] = sweep.to.values + record[sweep.to.places + j] * sweep.to.unit;
    }
  }

  HWY_INLINE void apply(const Pack& pack, const Sweep<Value>& sweep, std::size_t from, std::size_t to) const {
    Vector x[kSize];
    ISOTYPE_UNROLL
    for (std::size_t j = 0; j < kSize; ++j) {
      if constexpr (kKind == Lanes::columns_apart_in_source) {
        x[j] = pack.load_apart(from_[j] + from, sweep.from.column_stride);
      } else {
        x[j] = pack.load(from_[j] + from);
      }
    }
    if (sweep.scaled) {
      ISOTYPE_UNROLL
      for (std::size_t j = 0; j < kSize; ++j) x[j] = pack.scale(x[j], sweep.scale);
    }
    if (sweep.from.has_twiddles) twiddle(pack, x, before_);
    Dft::apply(pack, x);
    if (sweep.to.has_twiddles) twiddle(pack, x, after_);
    ISOTYPE_UNROLL
    for (std::size_t k = 0; k < kSize; ++k) {
      if constexpr (kKind == Lanes::columns_apart_in_target) {
        pack.store_apart(x[k], to_[k] + to, sweep.to.column_stride);
      } else {
        pack.store(pack.settle(x[k]), to_[k] + to);
      }
    }
  }

 private:
  static HWY_INLINE void twiddle(const Pack& pack, Vector* x, const Value* twiddles) {
    ISOTYPE_UNROLL
    for (std::size_t j = 0; j < kSize; ++j) x[j] = pack.multiply(x[j], twiddles[j]);
  }

  const Value* from_[kSize];
  Value* to_[kSize];
  const Value* before_;
  const Value* after_;
};

// Needs a full vector in the lanes' direction. A last one that would be partial overlaps the one
// before instead, which does no harm as sources and targets are apart.
template <class Dft, class Pack, Lanes kKind>
HWY_NOINLINE void sweep_vectors(const Sweep<typename Pack::Value>& shared, const Pack& shared_pack) {
  const auto sweep = shared;  // no store can alias these copies
  const Pack pack = shared_pack;
  const std::uint32_t* const end = sweep.records + sweep.count * sweep.record_size;
  const std::size_t last = (kKind == Lanes::cosets ? sweep.length : sweep.columns) - Pack::kLanes;
  for (const std::uint32_t* record = sweep.records; record != end; record += sweep.record_size) {
    const BoundButterfly<Dft, Pack, kKind> butterfly(sweep, record);
    for (std::size_t column = 0; column < (kKind == Lanes::cosets ? sweep.columns : 1); ++column) {
      for (std::size_t first = 0;; first = std::min(first + Pack::kLanes, last)) {
        if constexpr (kKind == Lanes::cosets) {
          butterfly.apply(pack, sweep, column * sweep.from.column_stride + first,
                          column * sweep.to.column_stride + first);
        } else {
          butterfly.apply(pack, sweep, first * sweep.from.column_stride, first * sweep.to.column_stride);
        }
        if (first == last) break;
      }
    }
  }
}

// For linear characters in the last pass, where a butterfly moves single values.
template <class Dft, class Pack>
HWY_NOINLINE void sweep_points(const Sweep<typename Pack::Value>& shared, const Pack& shared_pack) {
  auto sweep = shared;
  const Pack pack = shared_pack;
  sweep.from.unit = sweep.to.unit = 1;
  const std::uint32_t* const end = sweep.records + sweep.count * sweep.record_size;
  for (const std::uint32_t* record = sweep.records; record != end; record += sweep.record_size) {
    BoundButterfly<Dft, Pack, Lanes::cosets>(sweep, record).apply(pack, sweep, 0, 0);
  }
}

template <class Value>
bool moves_points(const Sweep<Value>& sweep) {
  return sweep.columns == 1 && sweep.from.unit == 1 && sweep.to.unit == 1;
}

// Calls Kernel<the shape's DFT>::run(arguments...).
template <template <class> class Kernel, class... Arguments>
void with_shape(Shape shape, const Arguments&... arguments) {
  switch (shape) {
    // clang-format off
    case Shape::c1: return Kernel<AbelianDft<1>>::run(arguments...);
    case Shape::c2: return Kernel<AbelianDft<2>>::run(arguments...);
    case Shape::c3: return Kernel<AbelianDft<3>>::run(arguments...);
    case Shape::c4: return Kernel<AbelianDft<4>>::run(arguments...);
    case Shape::c2c2: return Kernel<AbelianDft<2, 2>>::run(arguments...);
    case Shape::c5: return Kernel<AbelianDft<5>>::run(arguments...);
    case Shape::c3c2: return Kernel<AbelianDft<3, 2>>::run(arguments...);
    case Shape::c7: return Kernel<AbelianDft<7>>::run(arguments...);
    case Shape::c8: return Kernel<AbelianDft<8>>::run(arguments...);
    case Shape::c4c2: return Kernel<AbelianDft<4, 2>>::run(arguments...);
    case Shape::c2c2c2: return Kernel<AbelianDft<2, 2, 2>>::run(arguments...);
    case Shape::c9: return Kernel<AbelianDft<9>>::run(arguments...);
    case Shape::c3c3: return Kernel<AbelianDft<3, 3>>::run(arguments...);
    case Shape::large_extension: case Shape::large_induction: return;  // see engine/large_primes.hpp
      // clang-format on
  }
}

}  // namespace isotype::fourier::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
