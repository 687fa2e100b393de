// The loops that take butterflies over their columns and cosets, for any Pack. Beyond its arithmetic
// (small_dfts-inl.hpp), a Pack has kLanes, load and store, and settle, which brings a sum back into the
// range of stored values. gather and scatter take a function from a lane to its address.
// A Pack of several lanes also has stream.
#if defined(ISOTYPE_FOURIER_SWEEPS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ISOTYPE_FOURIER_SWEEPS_INL
#undef ISOTYPE_FOURIER_SWEEPS_INL
#else
#define ISOTYPE_FOURIER_SWEEPS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <type_traits>

#include "fourier/kernels/small_dfts-inl.hpp"
#include "fourier/kernels/sweep.hpp"

// For lambdas on vectors. They need the instruction set, which HWY_ATTR names anew for each target.
#define ISOTYPE_INLINED ISOTYPE_FORCED_INLINE HWY_ATTR

HWY_BEFORE_NAMESPACE();
namespace isotype::fourier::HWY_NAMESPACE {

// Offsets are in bytes within the loops, where each instruction counts.
template <class Value>
HWY_INLINE Value* shifted(Value* values, std::size_t bytes) {
  using Byte = std::conditional_t<std::is_const_v<Value>, const char, char>;
  return reinterpret_cast<Value*>(reinterpret_cast<Byte*>(values) + bytes);
}

// The address may be beyond the array, so it is not formed as a pointer into it.
HWY_INLINE void prefetch_at(const void* values, std::size_t bytes) {
  const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(values) + bytes;
  __builtin_prefetch(reinterpret_cast<const void*>(address), 0, 2);  // NOLINT(performance-no-int-to-ptr)
}

// What the lanes of a vector hold: neighbouring cosets, or neighbouring columns, which are then apart
// on one side. That is the transposition from the engine's order to the blocks' own.
enum class Lanes { cosets, columns_apart_in_source, columns_apart_in_target };

// One side of one butterfly, with its record resolved.
template <std::size_t kSize, class Pack>
struct BoundSide {
  using Value = typename Pack::Value;

  HWY_INLINE void locate(const typename Sweep<Value>::Side& side, const std::uint32_t* record) {
    const std::uint32_t* const places = record + side.places;
    ISOTYPE_UNROLL
    for (std::size_t j = 0; j < kSize; ++j) rows[j] = shifted(side.values, places[j] * (side.unit * sizeof(Value)));
  }

  HWY_INLINE void bind(const Pack& pack, const typename Sweep<Value>::Side& side, const std::uint32_t* record,
                       const Value* twiddles) {
    locate(side, record);
    if (!side.has_twiddles) return;
    twiddles += record[side.twiddles];
    ISOTYPE_UNROLL
    for (std::size_t j = 0; j < kSize; ++j) factors[j] = pack.factor(twiddles[j]);
  }

  HWY_INLINE void prefetch(std::size_t bytes) const {
    ISOTYPE_UNROLL
    for (std::size_t j = 0; j < kSize; ++j) prefetch_at(rows[j], bytes);
  }

  Value* rows[kSize];
  typename Pack::Factor factors[kSize];
};

// Keeps the compiler from copying a BoundSide, which no registers could hold, from one spill slot to
// another. As it lies in memory, each use is an operand of the instruction that needs it.
HWY_INLINE void keep_in_memory(const void* object) { asm volatile("" : : "r"(object) : "memory"); }

// How far prefetches run ahead: about what memory delivers within its latency, twice over. The hardware
// follows rows that are much longer on its own.
inline constexpr std::size_t kValuesAhead = 256;

// A step takes kRepeat vectors: a small butterfly alone is no match for the overhead of the loop.
template <class Dft, class Pack, Lanes kKind, std::size_t kRepeat = 1>
class VectorSweep {
  using Value = typename Pack::Value;
  using Vector = typename Pack::Vector;
  static constexpr std::size_t kSize = Dft::kSize;
  static constexpr std::size_t kStep = kRepeat * Pack::kLanes;

 public:
  // Needs a full step in the lanes' direction. A last one that would be partial overlaps the one
  // before instead, which does no harm as sources and targets are apart.
  static HWY_NOINLINE void run(const Sweep<Value>& sweep, const Pack& shared_pack) {
    const Pack pack = shared_pack;  // no store can alias a copy
    const std::size_t from_stride = sweep.from.column_stride * sizeof(Value);
    const std::size_t to_stride = sweep.to.column_stride * sizeof(Value);
    const std::size_t last = (kKind == Lanes::cosets ? sweep.length : sweep.columns) - kStep;
    const bool prefetches = (sweep.from.is_far || sweep.to.is_far) && sweep.length < kValuesAhead;
    const bool has_extras = sweep.scaled || prefetches || sweep.to.streams;
    const std::size_t ahead = prefetches ? kValuesAhead / (kSize * sweep.columns * sweep.length) + 1 : 0;
    Bound bound;
    bound.prefetches = prefetches;
    for (std::size_t butterfly = 0; butterfly < sweep.count; ++butterfly) {
      bound.from.bind(pack, sweep.from, sweep.record(butterfly), sweep.twiddles);
      bound.to.bind(pack, sweep.to, sweep.record(butterfly), sweep.twiddles);
      if (prefetches) {
        bound.next.locate(sweep.to.is_far ? sweep.to : sweep.from,
                          sweep.record(std::min(butterfly + ahead, sweep.count - 1)));
      }
      keep_in_memory(&bound);
      for (std::size_t column = 0; column < (kKind == Lanes::cosets ? sweep.columns : 1); ++column) {
        for (std::size_t first = 0;; first = std::min(first + kStep, last)) {
          if constexpr (kKind == Lanes::cosets) {
            apply(pack, sweep, has_extras, bound, column * from_stride + first * sizeof(Value),
                  column * to_stride + first * sizeof(Value));
          } else {
            apply(pack, sweep, has_extras, bound, first * from_stride, first * to_stride);
          }
          if (first == last) break;
        }
      }
    }
  }

 private:
  struct Bound {
    BoundSide<kSize, Pack> from;
    BoundSide<kSize, Pack> to;
    BoundSide<kSize, Pack> next;  // the far side of a later butterfly
    bool prefetches;
    Vector held[kSize];
  };

  using Vectors = Vector[kRepeat][kSize];

  // Calls body(repeat, j).
  template <class Body>
  static HWY_INLINE void for_each_vector(const Body& body) {
    ISOTYPE_UNROLL
    for (std::size_t j = 0; j < kSize; ++j) {
      ISOTYPE_UNROLL
      for (std::size_t repeat = 0; repeat < kRepeat; ++repeat) body(repeat, j);
    }
  }

  static HWY_INLINE void apply(const Pack& pack, const Sweep<Value>& sweep, bool has_extras, Bound& bound,
                               std::size_t from, std::size_t to) {
    const std::size_t apart =
        (kKind == Lanes::columns_apart_in_source ? sweep.from : sweep.to).column_stride * sizeof(Value);
    Vectors x;
    for_each_vector([&](std::size_t repeat, std::size_t j) ISOTYPE_INLINED {
      const Value* const row = shifted(bound.from.rows[j], from);
      if constexpr (kKind == Lanes::columns_apart_in_source) {
        x[repeat][j] =
            pack.gather([&](std::size_t lane) { return shifted(row, (repeat * Pack::kLanes + lane) * apart); });
      } else {
        x[repeat][j] = pack.load(row + repeat * Pack::kLanes);
      }
    });
    if (sweep.from.has_twiddles) twiddle(pack, bound.from, x);
    ISOTYPE_UNROLL
    for (std::size_t repeat = 0; repeat < kRepeat; ++repeat) Dft::apply(pack, x[repeat]);
    if (HWY_UNLIKELY(sweep.to.has_twiddles)) twiddle(pack, bound.to, x);
    if (HWY_UNLIKELY(has_extras) && apply_extras(pack, sweep, bound, x, from, to)) return;
    for_each_vector([&](std::size_t repeat, std::size_t k) ISOTYPE_INLINED {
      Value* const row = shifted(bound.to.rows[k], to);
      if constexpr (kKind == Lanes::columns_apart_in_target) {
        pack.scatter(x[repeat][k],
                     [&](std::size_t lane) { return shifted(row, (repeat * Pack::kLanes + lane) * apart); });
      } else {
        pack.store(pack.settle(x[repeat][k]), row + repeat * Pack::kLanes);
      }
    });
  }

  static HWY_INLINE void twiddle(const Pack& pack, const BoundSide<kSize, Pack>& side, Vectors& x) {
    for_each_vector([&](std::size_t repeat, std::size_t j)
                        ISOTYPE_INLINED { x[repeat][j] = pack.multiply(x[repeat][j], side.factors[j]); });
  }

  // What only the first and the last passes do. True if that has stored the results.
  static HWY_INLINE bool apply_extras(const Pack& pack, const Sweep<Value>& sweep, Bound& bound, Vectors& x,
                                      std::size_t from, std::size_t to) {
    if (bound.prefetches) {
      ISOTYPE_UNROLL
      for (std::size_t line = 0; line < kStep * sizeof(Value); line += 64)
        bound.next.prefetch((sweep.to.is_far ? to : from) + line);
    }
    if (sweep.scaled) {
      for_each_vector([&](std::size_t repeat, std::size_t k)
                          ISOTYPE_INLINED { x[repeat][k] = pack.scale(x[repeat][k], sweep.scale); });
    }
    if constexpr (kKind != Lanes::columns_apart_in_target && Pack::kLanes > 1) {
      if (sweep.to.streams) stream(pack, bound, x, to);
      return sweep.to.streams;
    }
    return false;
  }

  // A CPU combines the stores to only a few lines at once. So half a line waits for its other half.
  static HWY_INLINE void stream(const Pack& pack, Bound& bound, const Vectors& x, std::size_t to) {
    constexpr bool kIsHalfLine = kRepeat == 1 && sizeof(Vector) == 32;
    if (kIsHalfLine && to % (2 * sizeof(Vector)) == 0) {
      return for_each_vector([&](std::size_t repeat, std::size_t k) ISOTYPE_INLINED { bound.held[k] = x[repeat][k]; });
    }
    for_each_vector([&](std::size_t repeat, std::size_t k) ISOTYPE_INLINED {
      Value* const row = shifted(bound.to.rows[k], to);
      if (kIsHalfLine) pack.stream(bound.held[k], row - Pack::kLanes);
      pack.stream(x[repeat][k], row + repeat * Pack::kLanes);
    });
  }
};

// With several vectors to a step where the registers hold them and the rows are that long.
template <class Dft, class Pack, Lanes kKind>
void sweep_vectors(const Sweep<typename Pack::Value>& sweep, const Pack& pack) {
  constexpr std::size_t kRepeat = Dft::kSize == 1 ? 4 : Dft::kSize <= 4 ? 2 : 1;
  const std::size_t available = kKind == Lanes::cosets ? sweep.length : sweep.columns;
  if (available >= kRepeat * Pack::kLanes) return VectorSweep<Dft, Pack, kKind, kRepeat>::run(sweep, pack);
  VectorSweep<Dft, Pack, kKind>::run(sweep, pack);
}

// For the last pass on small blocks, where a butterfly moves few values. The lanes are neighbouring butterflies.
template <class Dft, class Pack>
HWY_NOINLINE void sweep_points(const Sweep<typename Pack::Value>& shared, const Pack& shared_pack) {
  using Side = typename Sweep<typename Pack::Value>::Side;
  const auto sweep = shared;
  const Pack pack = shared_pack;
  const auto far = shared.to.is_far ? shared.to : shared.from;
  for (std::size_t butterfly = 0; butterfly < sweep.count; butterfly += Pack::kLanes) {
    const std::uint32_t* records[Pack::kLanes];
    ISOTYPE_UNROLL
    for (std::size_t lane = 0; lane < Pack::kLanes; ++lane)
      records[lane] = sweep.record(std::min(butterfly + lane, sweep.count - 1));
    typename Pack::Vector x[Dft::kSize];
    const auto twiddle = [&](const Side& side) ISOTYPE_INLINED {
      ISOTYPE_UNROLL
      for (std::size_t j = 0; j < Dft::kSize; ++j) {
        const auto root = [&](std::size_t lane) { return sweep.twiddles + records[lane][side.twiddles] + j; };
        x[j] = pack.multiply(x[j], pack.factors(pack.gather(root)));
      }
    };
    for (std::size_t column = 0; column < sweep.columns; ++column) {
      const auto row = [&](const Side& side, std::size_t j) {
        return [&, j](std::size_t lane) {
          return side.values + column * side.column_stride + (records[lane] + side.places)[j] * side.unit;
        };
      };
      ISOTYPE_UNROLL
      for (std::size_t j = 0; j < Dft::kSize; ++j) x[j] = pack.gather(row(sweep.from, j));
      if (sweep.from.has_twiddles) twiddle(sweep.from);
      Dft::apply(pack, x);
      if (sweep.to.has_twiddles) twiddle(sweep.to);
      if (sweep.scaled) {
        ISOTYPE_UNROLL
        for (std::size_t k = 0; k < Dft::kSize; ++k) x[k] = pack.scale(x[k], sweep.scale);
      }
      ISOTYPE_UNROLL
      for (std::size_t k = 0; k < Dft::kSize; ++k) pack.scatter(pack.settle(x[k]), row(sweep.to, k));
    }
    if (far.is_far) {
      const std::size_t later = std::min(butterfly + kValuesAhead / Dft::kSize, sweep.count - 1);
      const std::uint32_t* const places = sweep.record(later) + far.places;
      ISOTYPE_UNROLL
      for (std::size_t j = 0; j < Dft::kSize; ++j) prefetch_at(far.values + places[j] * far.unit, 0);
    }
  }
}

template <class Value>
bool moves_points(const Sweep<Value>& sweep) {
  return sweep.columns == 1 && sweep.from.unit == 1 && sweep.to.unit == 1;
}

// The results of Kernel<a DFT>::run(), in the order of Shape. For large primes see engine/large_primes.hpp.
template <template <class> class Kernel>
constexpr auto for_each_shape() {
  return std::array{Kernel<AbelianDft<1>>::run(),    Kernel<AbelianDft<2>>::run(),       Kernel<AbelianDft<3>>::run(),
                    Kernel<AbelianDft<4>>::run(),    Kernel<AbelianDft<2, 2>>::run(),    Kernel<AbelianDft<5>>::run(),
                    Kernel<AbelianDft<3, 2>>::run(), Kernel<AbelianDft<7>>::run(),       Kernel<AbelianDft<8>>::run(),
                    Kernel<AbelianDft<4, 2>>::run(), Kernel<AbelianDft<2, 2, 2>>::run(), Kernel<AbelianDft<9>>::run(),
                    Kernel<AbelianDft<3, 3>>::run(), Kernel<AbelianDft<5, 2>>::run()};
}

template <template <class> class Kernel, class... Arguments>
struct KernelAddress {
  template <class Dft>
  struct Of {
    static constexpr auto run() -> void (*)(const Arguments&...) { return &Kernel<Dft>::run; }
  };
};

// Calls Kernel<the shape's DFT>::run(arguments...).
template <template <class> class Kernel, class... Arguments>
void with_shape(Shape shape, const Arguments&... arguments) {
  static constexpr auto kKernels = for_each_shape<KernelAddress<Kernel, Arguments...>::template Of>();
  kKernels[static_cast<std::size_t>(shape)](arguments...);
}

}  // namespace isotype::fourier::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
