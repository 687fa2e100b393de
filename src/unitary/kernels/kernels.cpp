// Compiled for each instruction set and chosen at run time, as in fourier/kernels/complex_kernels.cpp.
#include "fourier/kernels/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "unitary/kernels/kernels.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#include "fourier/kernels/complex_packs-inl.hpp"
#include "unitary/kernels/kernels.hpp"

#define ISOTYPE_UNROLLED _Pragma("GCC unroll 16")

HWY_BEFORE_NAMESPACE();
namespace isotype::unitary::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using fourier::HWY_NAMESPACE::PackUpTo;

/// Nothing here turns by a root of unity.
template <class Value>
const fourier::SmallRoots<Value> kNoRoots;

/// The real and the imaginary parts of the factors have sums of their own.
template <class Pack, std::size_t kVectors>
struct RowSum {
  using Value = typename Pack::Value;

  HWY_INLINE RowSum() {
    ISOTYPE_UNROLLED
    for (std::size_t v = 0; v < kVectors; ++v) real[v] = imaginary[v] = Pack::zero();
  }

  HWY_INLINE void add(const Value& factor, const Value* row) {
    ISOTYPE_UNROLLED
    for (std::size_t v = 0; v < kVectors; ++v) {
      const auto x = Pack::load(row + v * Pack::kLanes);
      real[v] = Pack::scale_add(x, factor, real[v]);
      imaginary[v] = Pack::scale_add_imaginary(x, factor, imaginary[v]);
    }
  }

  HWY_INLINE auto total(std::size_t v) const {
    return Pack::add(real[v], Pack(kNoRoots<Value>, Direction::forward).rotate(imaginary[v]));
  }

  HWY_INLINE void store(Value* row) const {
    ISOTYPE_UNROLLED
    for (std::size_t v = 0; v < kVectors; ++v) Pack::store(total(v), row + v * Pack::kLanes);
  }

  typename Pack::Vector real[kVectors];
  typename Pack::Vector imaginary[kVectors];
};

/// As many whole panels as there are from this column on. Returns the column after them.
template <class Pack, std::size_t kVectors>
HWY_INLINE std::size_t combine_panels(const RowCombinations& work, std::size_t first) {
  constexpr std::size_t kPanel = kVectors * Pack::kLanes;
  const std::size_t end = work.width - (work.width - first) % kPanel;
  for (std::size_t row = 0; row < work.rows && first < end; ++row) {
    for (std::size_t column = first; column < end; column += kPanel) {
      RowSum<Pack, kVectors> sum;
      for (std::size_t k = work.starts[row]; k < work.starts[row + 1]; ++k) {
        sum.add(work.entries[k].value, work.from + work.entries[k].column * work.width + column);
      }
      sum.store(work.to + row * work.width + column);
    }
  }
  return end;
}

void combine_rows(const RowCombinations& shared) {
  const RowCombinations work = shared;
  combine_panels<PackUpTo<double, 1>, 1>(
      work, combine_panels<PackUpTo<double, 2>, 1>(work, combine_panels<PackUpTo<double, 4>, 4>(work, 0)));
}

/// With kSize 0 the size is not known here.
template <std::size_t kSize, class Value>
HWY_INLINE void multiply_scattered_of(const ScatteredProducts<Value>& work) {
  using Pack = PackUpTo<typename Value::value_type, kPadding>;
  constexpr std::size_t kRows = kPadding;
  constexpr std::size_t kVectors = kRows / Pack::kLanes;
  const std::size_t size = kSize != 0 ? kSize : work.size;
  const std::size_t height = (size + kRows - 1) / kRows * kRows;
  const std::uint32_t* record = work.records;
  for (std::size_t done = 0; done < work.count; ++done, record += 2 * size + 1) {
    const std::uint32_t* const sources = record + 1 + (work.is_reversed ? size : 0);
    const std::uint32_t* const targets = record + 1 + (work.is_reversed ? 0 : size);
    for (std::size_t top = 0; top < size; top += kRows) {
      RowSum<Pack, kVectors> sum;
      const Value* column = work.matrices + record[0] + top;
      ISOTYPE_UNROLLED
      for (std::size_t k = 0; k < size; ++k, column += height) sum.add(work.from[sources[k]], column);
      Value unused;
      const auto target = [&](std::size_t row) { return top + row < size ? work.to + targets[top + row] : &unused; };
      ISOTYPE_UNROLLED
      for (std::size_t v = 0; v < kVectors; ++v) {
        Pack::scatter(sum.total(v), [&](std::size_t lane) { return target(v * Pack::kLanes + lane); });
      }
    }
  }
}

template <class Value>
void multiply_scattered(const ScatteredProducts<Value>& shared) {
  const ScatteredProducts<Value> work = shared;
  if (work.size == 1) return multiply_scattered_of<1>(work);
  if (work.size == 8) return multiply_scattered_of<8>(work);
  work.size == 4 ? multiply_scattered_of<4>(work) : multiply_scattered_of<0>(work);
}

/// What a tile needs of a ComplexPack, on real values.
template <class Real, std::size_t kMostLanes>
struct RealPack {
  using Tag = hn::CappedTag<Real, kMostLanes>;
  using Vector = hn::Vec<Tag>;
  static constexpr std::size_t kLanes = hn::MaxLanes(Tag());

  static HWY_INLINE Vector zero() { return hn::Zero(Tag()); }
  static HWY_INLINE Vector load(const Real* from) { return hn::LoadU(Tag(), from); }
  static HWY_INLINE void store(Vector x, Real* to) { hn::StoreU(x, Tag(), to); }
  static HWY_INLINE Vector scale(Vector x, const std::complex<Real>& real) {
    return hn::Mul(x, hn::Set(Tag(), real.real()));
  }
  static HWY_INLINE Vector scale_add(Vector x, const std::complex<Real>& real, Vector sum) {
    return hn::MulAdd(x, hn::Set(Tag(), real.real()), sum);
  }
};

template <class Value, std::size_t kWidth>
class Tile {
  using Entry = ComplexOf<Value>;
  using Real = typename Entry::value_type;
  static constexpr bool kIsReal = std::is_same_v<Value, Real>;
  using Pack = std::conditional_t<kIsReal, RealPack<Real, kWidth>, PackUpTo<Real, std::min<std::size_t>(kWidth, 4)>>;
  using Single = std::conditional_t<kIsReal, RealPack<Real, 1>, PackUpTo<Real, 1>>;
  using Vector = typename Pack::Vector;
  static constexpr std::size_t kVectors = kWidth / Pack::kLanes;

 public:
  Tile(const TileProgram& program, const Entry* matrices, const TileProgram::Unit& unit,
       const TileArrays<Value>& arrays, Value* scratch)
      : program_(program),
        matrices_(matrices),
        unit_(unit),
        arrays_(arrays),
        tile_(scratch),
        forward_(arrays.direction == Direction::forward) {}

  /// `lanes` has each lane's distance from the slots' places.
  HWY_NOINLINE void run(const std::size_t* lanes) const {
    forward_ ? move_sources<true>(lanes) : move<true, true>(arrays_.targets, lanes);
    for (std::size_t k = 0; k < unit_.mixes; ++k) {
      mix(program_.mixes[unit_.first_mixes + (forward_ ? k : unit_.mixes - 1 - k)]);
    }
    forward_ ? move<false, true>(arrays_.targets, lanes) : move_sources<false>(lanes);
  }

 private:
  template <class Moved, bool kInward, bool kScales>
  static HWY_INLINE void move_one(Value* outside, Value* inside, const Entry& scale) {
    const auto x = Moved::load(kInward ? outside : inside);
    Moved::store(kScales ? Moved::scale(x, scale) : x, kInward ? inside : outside);
  }

  template <bool kInward, bool kTargets>
  HWY_INLINE void move(Value* array, const std::size_t* shared_lanes) const {
    std::size_t lanes[kWidth];
    bool are_neighbours = true;
    ISOTYPE_UNROLLED
    for (std::size_t lane = 0; lane < kWidth; ++lane) {
      lanes[lane] = shared_lanes[lane];
      are_neighbours = are_neighbours && lanes[lane] == lanes[0] + lane;
    }
    Value* row = tile_;
    for (const TileProgram::Slot& slot : std::span(&program_.slots[unit_.first_slot], unit_.slots)) {
      Value* const place = array + (kTargets ? slot.target : slot.source);
      const Entry scale = static_cast<Real>(kInward ? 1 / slot.scale : slot.scale);
      if (are_neighbours) {
        ISOTYPE_UNROLLED
        for (std::size_t lane = 0; lane < kWidth; lane += Pack::kLanes) {
          move_one<Pack, kInward, kTargets>(place + lanes[0] + lane, row + lane, scale);
        }
      } else {
        ISOTYPE_UNROLLED
        for (std::size_t lane = 0; lane < kWidth; ++lane) {
          move_one<Single, kInward, kTargets>(place + lanes[lane], row + lane, scale);
        }
      }
      row += kWidth;
    }
  }

  template <bool kInward>
  HWY_INLINE void move_sources(const std::size_t* lanes) const {
    if (arrays_.numbers == nullptr) return move<kInward, false>(arrays_.sources, lanes);
    const TileProgram::Slot* const slots = &program_.slots[unit_.first_slot];
    Value* const tile = tile_;
    const std::size_t count = unit_.slots;
    for (std::size_t lane = 0; lane < kWidth; ++lane) {
      const std::size_t place = lanes[lane] % arrays_.signal_length;
      Value* const signal = arrays_.sources + (lanes[lane] - place);
      const std::uint32_t* const numbers = arrays_.numbers + place;
      for (std::size_t k = 0; k < count; ++k) {
        move_one<Single, kInward, false>(signal + numbers[slots[k].source], tile + k * kWidth + lane, 1);
      }
    }
  }

  template <std::size_t kSize>
  static HWY_INLINE void mix_real(const Entry* matrix, const std::uint32_t* slots, Value* tile) {
    Value* rows[kSize];
    Entry factors[kSize * kSize];
    ISOTYPE_UNROLLED
    for (std::size_t k = 0; k < kSize; ++k) rows[k] = tile + slots[k] * kWidth;
    ISOTYPE_UNROLLED
    for (std::size_t k = 0; k < kSize * kSize; ++k) factors[k] = matrix[k].real();
    ISOTYPE_UNROLLED
    for (std::size_t lane = 0; lane < kWidth; lane += Pack::kLanes) {
      Vector x[kSize];
      ISOTYPE_UNROLLED
      for (std::size_t k = 0; k < kSize; ++k) x[k] = Pack::load(rows[k] + lane);
      ISOTYPE_UNROLLED
      for (std::size_t row = 0; row < kSize; ++row) {
        Vector sum = Pack::scale(x[0], factors[row * kSize]);
        ISOTYPE_UNROLLED
        for (std::size_t k = 1; k < kSize; ++k) sum = Pack::scale_add(x[k], factors[row * kSize + k], sum);
        Pack::store(sum, rows[row] + lane);
      }
    }
  }

  template <std::size_t kSize>
  static HWY_INLINE void mix_complex(const Entry* matrix, const std::uint32_t* slots, Value* tile) {
    const Pack pack(kNoRoots<Value>, Direction::forward);
    Value* rows[kSize];
    Entry factors[kSize * kSize];
    ISOTYPE_UNROLLED
    for (std::size_t k = 0; k < kSize; ++k) rows[k] = tile + slots[k] * kWidth;
    ISOTYPE_UNROLLED
    for (std::size_t k = 0; k < kSize * kSize; ++k) factors[k] = {matrix[k].real(), matrix[k].imag()};
    ISOTYPE_UNROLLED
    for (std::size_t lane = 0; lane < kWidth; lane += Pack::kLanes) {
      Vector x[kSize];
      Vector turned[kSize];
      ISOTYPE_UNROLLED
      for (std::size_t k = 0; k < kSize; ++k) turned[k] = pack.rotate(x[k] = Pack::load(rows[k] + lane));
      ISOTYPE_UNROLLED
      for (std::size_t row = 0; row < kSize; ++row) {
        Vector sum = Pack::scale(x[0], factors[row * kSize]);
        ISOTYPE_UNROLLED
        for (std::size_t k = 0; k < kSize; ++k) {
          if (k > 0) sum = Pack::scale_add(x[k], factors[row * kSize + k], sum);
          sum = Pack::scale_add_imaginary(turned[k], factors[row * kSize + k], sum);
        }
        Pack::store(sum, rows[row] + lane);
      }
    }
  }

  /// Three rows at a time, from a copy of the slots. The last three may overlap those before.
  static HWY_INLINE void mix_large_real(const Entry* matrix, const std::uint32_t* slots, Value* tile, std::size_t size,
                                        const Value* copy) {
    constexpr std::size_t kRows = 3;
    for (std::size_t next = 0; next < size; next += kRows) {
      const std::size_t top = std::min(next, size - kRows);
      Vector sums[kRows * kVectors];
      ISOTYPE_UNROLLED
      for (Vector& sum : sums) sum = Pack::zero();
      for (std::size_t k = 0; k < size; ++k) {
        ISOTYPE_UNROLLED
        for (std::size_t cell = 0; cell < kRows * kVectors; ++cell) {
          sums[cell] = Pack::scale_add(Pack::load(copy + k * kWidth + cell / kRows * Pack::kLanes),
                                       matrix[(top + cell % kRows) * size + k], sums[cell]);
        }
      }
      ISOTYPE_UNROLLED
      for (std::size_t cell = 0; cell < kRows * kVectors; ++cell) {
        Pack::store(sums[cell], tile + slots[top + cell % kRows] * kWidth + cell / kRows * Pack::kLanes);
      }
    }
  }

  static HWY_INLINE void mix_large_complex(const Entry* matrix, const std::uint32_t* slots, Value* tile,
                                           std::size_t size, const Value* copy) {
    for (std::size_t row = 0; row < size; ++row) {
      RowSum<Pack, kVectors> sum;
      for (std::size_t k = 0; k < size; ++k) sum.add(matrix[row * size + k], copy + k * kWidth);
      sum.store(tile + slots[row] * kWidth);
    }
  }

  HWY_INLINE void mix(const TileProgram::Mixes& mixes) const {
    const std::size_t size = mixes.size;
    const auto length = static_cast<std::ptrdiff_t>(size + 1);
    const std::ptrdiff_t step = forward_ ? length : -length;
    const std::uint32_t* const records = &program_.records[mixes.first_record];
    const Entry* const matrices = matrices_;
    Value* const tile = tile_;
    const std::ptrdiff_t begin = forward_ ? 0 : (mixes.count - 1) * length;
    const std::ptrdiff_t end = begin + mixes.count * step;
#define ISOTYPE_EACH(kernel)                                                                                     \
  for (std::ptrdiff_t at = begin; at != end; at += step) kernel(matrices + records[at], records + at + 1, tile); \
  return
    switch (mixes.is_real ? size : 0) {
      case 1:
        ISOTYPE_EACH(mix_real<1>);
      case 2:
        ISOTYPE_EACH(mix_real<2>);
      case 3:
        ISOTYPE_EACH(mix_real<3>);
      case 4:
        ISOTYPE_EACH(mix_real<4>);
      default:
        break;
    }
    if constexpr (!kIsReal) {
      switch (mixes.is_real ? 0 : size) {
        case 1:
          ISOTYPE_EACH(mix_complex<1>);
        case 2:
          ISOTYPE_EACH(mix_complex<2>);
        case 3:
          ISOTYPE_EACH(mix_complex<3>);
        default:
          break;
      }
    }
#undef ISOTYPE_EACH
    Value* const copy = tile + unit_.slots * kWidth;
    for (std::ptrdiff_t at = begin; at != end; at += step) {
      const std::uint32_t* const slots = records + at + 1;
      for (std::size_t k = 0; k < size; ++k) {
        ISOTYPE_UNROLLED
        for (std::size_t lane = 0; lane < kWidth; lane += Pack::kLanes) {
          Pack::store(Pack::load(tile + slots[k] * kWidth + lane), copy + k * kWidth + lane);
        }
      }
      if (mixes.is_real) mix_large_real(matrices + records[at], slots, tile, size, copy);
      if constexpr (!kIsReal) {
        if (!mixes.is_real) mix_large_complex(matrices + records[at], slots, tile, size, copy);
      }
    }
  }

  const TileProgram& program_;
  const Entry* matrices_;
  const TileProgram::Unit& unit_;
  const TileArrays<Value>& arrays_;
  Value* tile_;
  bool forward_;
};

// A tile that is not full repeats its last lane.
template <class Value>
void run_chunks(const TileProgram& program, const ComplexOf<Value>* matrices,
                std::span<const TileProgram::Chunk> chunks, const TileArrays<Value>& arrays, std::size_t first,
                std::size_t copies, Value* scratch) {
  constexpr std::size_t kLanes = kTileLanes<Value>;
  for (const TileProgram::Chunk& chunk : chunks) {
    const TileProgram::Unit& unit = program.units[chunk.unit];
    std::size_t lanes[kLanes];
    std::size_t filled = 0;
    for (std::size_t copy = first; copy < first + copies; ++copy) {
      for (std::size_t column = chunk.first_column; column < chunk.first_column + chunk.columns; ++column) {
        lanes[filled++] = copy * program.order + column * unit.column_stride;
        if (filled < kLanes) continue;
        Tile<Value, kLanes>(program, matrices, unit, arrays, scratch).run(lanes);
        filled = 0;
      }
    }
    if (filled == 0) continue;
    std::fill(lanes + filled, lanes + kLanes, lanes[filled - 1]);
    if (filled <= kLanes / 4) Tile<Value, kLanes / 4>(program, matrices, unit, arrays, scratch).run(lanes);
    if (filled > kLanes / 4 && filled <= kLanes / 2)
      Tile<Value, kLanes / 2>(program, matrices, unit, arrays, scratch).run(lanes);
    if (filled > kLanes / 2) Tile<Value, kLanes>(program, matrices, unit, arrays, scratch).run(lanes);
  }
}

}  // namespace

Kernels kernels() {
  return {&combine_rows,
          {&multiply_scattered<Complex>, &multiply_scattered<SingleComplex>},
          {&run_chunks<Complex>, &run_chunks<SingleComplex>, &run_chunks<double>, &run_chunks<float>}};
}

}  // namespace isotype::unitary::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isotype::unitary {

Kernels kernels_for(std::string_view instruction_set) {
  [[maybe_unused]] const std::string_view name = fourier::ComplexField(instruction_set).instruction_set();
#if (HWY_TARGETS & HWY_AVX3) != 0
  if (name == hwy::TargetName(HWY_AVX3)) return N_AVX3::kernels();
#endif
#if (HWY_TARGETS & HWY_AVX2) != 0
  if (name == hwy::TargetName(HWY_AVX2)) return N_AVX2::kernels();
#endif
  return HWY_STATIC_DISPATCH(kernels)();
}

const Kernels& best_kernels() {
  static const Kernels best = kernels_for({});
  return best;
}

}  // namespace isotype::unitary
#endif
