// The DFTs of a tile of columns (ColumnTile), for a complex Pack. Real and imaginary parts lie in vectors of their own
// here, so that no butterfly shuffles lanes.
#if defined(ISOTYPE_FOURIER_COLUMNS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ISOTYPE_FOURIER_COLUMNS_INL
#undef ISOTYPE_FOURIER_COLUMNS_INL
#else
#define ISOTYPE_FOURIER_COLUMNS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>

#include "fourier/kernels/sweeps-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace isotype::fourier::HWY_NAMESPACE {

// One row of a strip, in the forward direction.
template <class Pack>
class StripPack {
 public:
  using Value = typename Pack::Value;
  struct Vector {
    typename Pack::Vector real;
    typename Pack::Vector imaginary;
  };
  static constexpr std::size_t kLanes = 2 * Pack::kLanes;

  explicit StripPack(const SmallRoots<Value>& roots) : roots_(&roots) {}
  const SmallRoots<Value>& roots() const { return *roots_; }

  static HWY_INLINE Vector load(const Value* from) { return {Pack::load(from), Pack::load(from + Pack::kLanes)}; }
  static HWY_INLINE void store(Vector x, Value* to) {
    Pack::store(x.real, to);
    Pack::store(x.imaginary, to + Pack::kLanes);
  }
  // Between two vectors of complex numbers and this form, either way.
  static HWY_INLINE Vector swap_forms(Vector x) {
    return {Pack::evens(x.real, x.imaginary), Pack::odds(x.real, x.imaginary)};
  }

  static HWY_INLINE Vector gather(const Value* row, const std::size_t* columns) {
    return swap_forms({Pack::gather([=](std::size_t lane) { return row + columns[lane]; }),
                       Pack::gather([=](std::size_t lane) { return row + columns[Pack::kLanes + lane]; })});
  }
  static HWY_INLINE void scatter(Vector x, Value* row, const std::size_t* columns) {
    x = swap_forms(x);
    Pack::scatter(x.real, [=](std::size_t lane) { return row + columns[lane]; });
    Pack::scatter(x.imaginary, [=](std::size_t lane) { return row + columns[Pack::kLanes + lane]; });
  }

  // As many rows as a Pack has lanes, where they are neighbours in each column.
  static HWY_INLINE void load_runs(const Value* from, const std::size_t* columns, Value* strip,
                                   const std::uint32_t* rows) {
    typename Pack::Vector x[kLanes];
    ISOTYPE_UNROLL
    for (std::size_t k = 0; k < kLanes; ++k) x[k] = Pack::load(from + columns[k]);
    Pack::transpose(x);
    Pack::transpose(x + Pack::kLanes);
    ISOTYPE_UNROLL
    for (std::size_t k = 0; k < Pack::kLanes; ++k)
      store(swap_forms({x[k], x[Pack::kLanes + k]}), strip + rows[k] * kLanes);
  }
  static HWY_INLINE void store_runs(const Value* rows, const Value& real, Value* to, const std::size_t* columns) {
    typename Pack::Vector x[kLanes];
    ISOTYPE_UNROLL
    for (std::size_t k = 0; k < Pack::kLanes; ++k) {
      const Vector row = swap_forms(scale(load(rows + k * kLanes), real));
      x[k] = row.real;
      x[Pack::kLanes + k] = row.imaginary;
    }
    Pack::transpose(x);
    Pack::transpose(x + Pack::kLanes);
    ISOTYPE_UNROLL
    for (std::size_t k = 0; k < kLanes; ++k) Pack::store(x[k], to + columns[k]);
  }

  static HWY_INLINE Vector add(Vector x, Vector y) {
    return {Pack::add(x.real, y.real), Pack::add(x.imaginary, y.imaginary)};
  }
  static HWY_INLINE Vector subtract(Vector x, Vector y) {
    return {Pack::subtract(x.real, y.real), Pack::subtract(x.imaginary, y.imaginary)};
  }
  static HWY_INLINE Vector rotate(Vector x) { return {Pack::subtract(Pack::zero(), x.imaginary), x.real}; }
  static HWY_INLINE Vector scale(Vector x, const Value& real) {
    return {Pack::scale(x.real, real), Pack::scale(x.imaginary, real)};
  }
  static HWY_INLINE Vector scale_add(Vector x, const Value& real, Vector sum) {
    return {Pack::scale_add(x.real, real, sum.real), Pack::scale_add(x.imaginary, real, sum.imaginary)};
  }
  static HWY_INLINE Vector multiply(Vector x, Vector w) {
    return {Pack::times_subtract(x.imaginary, w.imaginary, Pack::times(x.real, w.real)),
            Pack::times_add(x.real, w.imaginary, Pack::times(x.imaginary, w.real))};
  }
  static HWY_INLINE Vector splat(const Value& w) { return {Pack::splat(w.real()), Pack::splat(w.imag())}; }
  HWY_INLINE Vector turn(Vector x, std::size_t order, std::size_t power) const {
    return multiply(x, splat(roots_->root[order][power]));
  }

 private:
  const SmallRoots<Value>* roots_;
};

template <class Dft, class Pack>
struct ColumnStages {
  using Strip = StripPack<Pack>;
  using Value = typename Pack::Value;
  using Vector = typename Strip::Vector;
  using Tile = ColumnTile<Value>;
  static constexpr std::size_t kSize = Dft::kSize;
  static constexpr std::size_t kWidth = Strip::kLanes;
  static constexpr std::size_t kRowsAhead = 32 / kSize * kSize;

  // The first stage, straight from neighbouring columns.
  static void open(const Tile& shared, const Strip strip) {
    const Tile work = shared;
    const std::size_t pitch = Tile::pitch(work.rows) * kWidth;
    for (std::size_t row = 0; row < work.rows; row += kSize) {
      const std::uint32_t* const rows = work.from.rows + row;
      const std::uint32_t* const later = row + kRowsAhead < work.rows ? rows + kRowsAhead : rows;
      const Value* from = work.from.values + work.from.columns[0];
      Value* to = work.scratch + row * kWidth;
      for (std::size_t left = work.strips; left > 0; --left, from += kWidth, to += pitch) {
        Vector x[kSize];
        if (work.is_far) prefetch_rows(from, later, 1);
        ISOTYPE_UNROLL
        for (std::size_t j = 0; j < kSize; ++j) x[j] = Strip::swap_forms(Strip::load(from + rows[j]));
        Dft::apply(strip, x);
        ISOTYPE_UNROLL
        for (std::size_t k = 0; k < kSize; ++k) Strip::store(x[k], to + k * kWidth);
      }
    }
  }

  // Any stage, within some rows of one strip.
  static void take(const ColumnStage<Value>& shared, Value* rows, std::size_t count, const Value* turns,
                   const Strip strip) {
    const ColumnStage<Value> stage = shared;
    const std::size_t apart = stage.span * kWidth;
    for (Value* group = rows; group != rows + count * kWidth; group += kSize * apart) {
      for (std::size_t first = 0; first < stage.span; ++first) {
        Vector x[kSize];
        Value* const place = group + first * kWidth;
        butterfly(stage, first, place, turns, strip, x);
        ISOTYPE_UNROLL
        for (std::size_t k = 0; k < kSize; ++k) Strip::store(x[k], place + k * apart);
      }
    }
  }

  // The last stage, straight to the columns.
  template <bool kApart>
  static void close(const Tile& shared, const Strip strip) {
    const Tile work = shared;
    const ColumnStage<Value> stage = work.stages.back();
    const std::size_t pitch = Tile::pitch(work.rows) * kWidth;
    for (std::size_t first = 0; first < stage.span; ++first) {
      const std::uint32_t* const rows = work.to.rows + first;
      const std::uint32_t* const later = first + kRowsAhead / kSize < stage.span ? rows + kRowsAhead / kSize : rows;
      Value* to = work.to.values + work.to.columns[0];
      for (std::size_t number = 0; number < work.strips; ++number, to += kWidth) {
        Vector x[kSize];
        if (!kApart && work.is_far) prefetch_rows(to, later, stage.span);
        butterfly(stage, first, work.scratch + number * pitch + first * kWidth,
                  work.turns == nullptr ? nullptr : work.turns + number * (stage.span + kSize) * kWidth, strip, x);
        if (work.scale != 1) {
          ISOTYPE_UNROLL
          for (std::size_t k = 0; k < kSize; ++k) x[k] = Strip::scale(x[k], work.scale);
        }
        ISOTYPE_UNROLL
        for (std::size_t k = 0; k < kSize; ++k) {
          if constexpr (kApart) {
            Strip::scatter(x[k], work.to.values + rows[k * stage.span], work.to.columns + number * kWidth);
          } else {
            Strip::store(Strip::swap_forms(x[k]), to + rows[k * stage.span]);
          }
        }
      }
    }
  }

 private:
  static HWY_INLINE void prefetch_rows(const Value* values, const std::uint32_t* rows, std::size_t step) {
    ISOTYPE_UNROLL
    for (std::size_t j = 0; j < kSize; ++j) {
      if (kWidth * sizeof(Value) > 64) __builtin_prefetch(values + rows[j * step] + kWidth / 2 - 1);
      __builtin_prefetch(values + rows[j * step] + kWidth - 1);
    }
  }

  static HWY_INLINE void butterfly(const ColumnStage<Value>& stage, std::size_t first, const Value* place,
                                   const Value* turns, const Strip& strip, Vector* x) {
    const std::size_t apart = stage.span * kWidth;
    x[0] = Strip::load(place);
    if (stage.twiddles != nullptr && first != 0) {
      const Value* const twiddles = stage.twiddles + first * (kSize - 1);
      ISOTYPE_UNROLL
      for (std::size_t j = 1; j < kSize; ++j)
        x[j] = Strip::multiply(Strip::load(place + j * apart), Strip::splat(twiddles[j - 1]));
    } else {
      ISOTYPE_UNROLL
      for (std::size_t j = 1; j < kSize; ++j) x[j] = Strip::load(place + j * apart);
    }
    Dft::apply(strip, x);
    if (turns == nullptr) return;
    const Vector common = Strip::load(turns + first * kWidth);
    x[0] = Strip::multiply(x[0], common);
    ISOTYPE_UNROLL
    for (std::size_t k = 1; k < kSize; ++k)
      x[k] = Strip::multiply(x[k], Strip::multiply(common, Strip::load(turns + apart + k * kWidth)));
  }
};

// Calls body(the shape's ColumnStages).
template <class Pack, class Body>
HWY_INLINE void with_stages(Shape shape, const Body& body) {
  switch (shape) {
    case Shape::c2:
      return body(ColumnStages<AbelianDft<2>, Pack>());
    case Shape::c3:
      return body(ColumnStages<AbelianDft<3>, Pack>());
    case Shape::c4:
      return body(ColumnStages<AbelianDft<4>, Pack>());
    case Shape::c2c2:
      return body(ColumnStages<AbelianDft<2, 2>, Pack>());
    case Shape::c5:
      return body(ColumnStages<AbelianDft<5>, Pack>());
    case Shape::c7:
      return body(ColumnStages<AbelianDft<7>, Pack>());
    case Shape::c8:
      return body(ColumnStages<AbelianDft<8>, Pack>());
    case Shape::c2c2c2:
      return body(ColumnStages<AbelianDft<2, 2, 2>, Pack>());
    case Shape::c9:
      return body(ColumnStages<AbelianDft<9>, Pack>());
    default:
      return body(ColumnStages<AbelianDft<1>, Pack>());
  }
}

// One strip of columns that are apart, each in its own order in memory.
template <class Pack, bool kStores>
HWY_NOINLINE void move_strip(const ColumnTile<typename Pack::Value>& shared, std::size_t number,
                             typename Pack::Value* rows) {
  using Strip = StripPack<Pack>;
  const auto work = shared;
  const auto side = kStores ? work.to : work.from;
  std::size_t columns[Strip::kLanes];
  std::copy_n(side.columns + number * Strip::kLanes, Strip::kLanes, columns);
  std::size_t step = 0;
  for (; side.has_runs && step + Pack::kLanes <= work.rows; step += Pack::kLanes) {
    if constexpr (kStores) {
      Strip::store_runs(rows + step * Strip::kLanes, work.scale, side.values + step, columns);
    } else {
      Strip::load_runs(side.values + step, columns, rows, work.rising_rows + step);
    }
  }
  for (; step < work.rows; ++step) {
    const std::size_t row = kStores ? step : work.rising_rows[step];
    if constexpr (kStores) {
      const auto x = Strip::load(rows + row * Strip::kLanes);
      Strip::scatter(work.scale == 1 ? x : Strip::scale(x, work.scale), side.values + side.rows[row], columns);
    } else {
      Strip::store(Strip::gather(side.values + side.rows[row], columns), rows + row * Strip::kLanes);
    }
  }
}

template <class Pack>
void transform_columns(const ColumnTile<typename Pack::Value>& work, const SmallRoots<typename Pack::Value>& roots) {
  using Value = typename Pack::Value;
  constexpr std::size_t kWidth = StripPack<Pack>::kLanes;
  const StripPack<Pack> strip(roots);
  const auto rows_of = [&](std::size_t number) {
    return work.scratch + number * ColumnTile<Value>::pitch(work.rows) * kWidth;
  };
  const ColumnStage<Value>& last = work.stages.back();
  constexpr std::size_t kFirstCacheBytes = 16 << 10;
  // Far away, the many streams of a last stage that transposes would push one another out of the cache.
  const bool closes = !work.to.is_apart || (!work.is_far && !work.to.has_runs);
  if (!work.from.is_apart) with_stages<Pack>(work.stages[0].shape, [&](auto stages) { stages.open(work, strip); });
  for (std::size_t number = 0; work.from.is_apart && number < work.strips; ++number)
    move_strip<Pack, false>(work, number, rows_of(number));
  for (std::size_t number = 0; number < work.strips; ++number) {
    const auto take = [&](const ColumnStage<Value>& stage, Value* rows, std::size_t count, const Value* turns) {
      with_stages<Pack>(stage.shape, [&](auto stages) { stages.take(stage, rows, count, turns, strip); });
    };
    // The rows that one butterfly of the last stage starts from are apart until then.
    const std::size_t together = work.rows * kWidth * sizeof(Value) <= kFirstCacheBytes ? work.rows : last.span;
    for (std::size_t first = 0; first < work.rows; first += together) {
      for (const ColumnStage<Value>& stage :
           work.stages.first(work.stages.size() - 1).subspan(work.from.is_apart ? 0 : 1)) {
        take(stage, rows_of(number) + first * kWidth, together, nullptr);
      }
    }
    if (closes) continue;
    take(last, rows_of(number), work.rows,
         work.turns == nullptr ? nullptr : work.turns + number * (last.span + last.radix) * kWidth);
    move_strip<Pack, true>(work, number, rows_of(number));
  }
  if (!closes) return;
  with_stages<Pack>(last.shape, [&](auto stages) {
    work.to.is_apart ? stages.template close<true>(work, strip) : stages.template close<false>(work, strip);
  });
}

}  // namespace isotype::fourier::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
