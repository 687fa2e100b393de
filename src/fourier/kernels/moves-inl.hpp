// The loops that reorder as they go: the first pass, and the moves of rows for large primes.
#if defined(ISOTYPE_FOURIER_MOVES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ISOTYPE_FOURIER_MOVES_INL
#undef ISOTYPE_FOURIER_MOVES_INL
#else
#define ISOTYPE_FOURIER_MOVES_INL
#endif

#include <hwy/highway.h>

#include <algorithm>

#include "fourier/kernels/sweeps-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace isotype::fourier::HWY_NAMESPACE {

// The signal is read in its own order, in one stream for each coset.
template <class Dft, class Pack, Direction kDirection>
HWY_NOINLINE void open_vectors(const Opening<typename Pack::Value>& shared, const Pack& shared_pack) {
  const auto work = shared;
  const Pack pack = shared_pack;
  const std::uint32_t* const cosets = work.order.cosets.data();
  const std::size_t last = work.order.cosets.size() - Pack::kLanes;
  for (const Numbering::Place place : work.order.places) {
    for (std::size_t first = 0;; first = std::min(first + Pack::kLanes, last)) {
      typename Pack::Value* signal[Pack::kLanes];
      ISOTYPE_UNROLL
      for (std::size_t lane = 0; lane < Pack::kLanes; ++lane)
        signal[lane] = work.signal + place.offset + cosets[first + lane];
      const auto digit = [&](std::size_t j) {
        return [&, j](std::size_t lane) { return signal[lane] + work.digits[j]; };
      };
      const std::size_t position = place.row * work.order.pitch + first;
      typename Pack::Vector x[Dft::kSize];
      ISOTYPE_UNROLL
      for (std::size_t j = 0; j < Dft::kSize; ++j) {
        x[j] = kDirection == Direction::forward ? pack.gather(digit(j)) : pack.load(work.rows[j] + position);
      }
      if (work.next_cosets != nullptr) {
        // The digits are neighbours in memory, so a few of each lane's are enough.
        ISOTYPE_UNROLL
        for (std::size_t j = 0; j < Dft::kSize; ++j)
          prefetch_at(work.signal + place.offset + work.next_cosets[first + j % Pack::kLanes] + work.digits[j], 0);
      }
      Dft::apply(pack, x);
      ISOTYPE_UNROLL
      for (std::size_t k = 0; k < Dft::kSize; ++k) {
        if constexpr (kDirection == Direction::forward) {
          pack.store(pack.settle(x[k]), work.rows[k] + position);
        } else {
          pack.scatter(pack.settle(x[k]), digit(k));
        }
      }
      if (first == last) break;
    }
  }
}

template <class Dft>
struct OpeningKernel {
  template <class Pack>
  static void run(const Opening<typename Pack::Value>& work, const Pack& pack) {
    if (work.direction == Direction::forward) return open_vectors<Dft, Pack, Direction::forward>(work, pack);
    open_vectors<Dft, Pack, Direction::inverse>(work, pack);
  }
};

// Moves as much of each row as fills whole vectors, and returns how much that is.
template <class Pack>
std::size_t move_vectors(const RowMoves<typename Pack::Value>& shared, const Pack& shared_pack) {
  using Value = typename Pack::Value;
  const auto work = shared;
  const Pack pack = shared_pack;
  const std::size_t last = work.length / Pack::kLanes * Pack::kLanes;
  const auto factor = pack.factor(work.factor != nullptr ? *work.factor : Value{});
  for (std::size_t row = 0; row < work.rows && last != 0; ++row) {
    const Value* const from = work.from.row(row);
    Value* const to = work.to.row(row);
    if (work.from.is_far || work.to.is_far) {
      for (std::size_t bytes = 0; bytes < work.length * sizeof(Value); bytes += 64) {
        prefetch_at(work.from.is_far ? from : to, std::max<std::size_t>(work.length * sizeof(Value), 128) + bytes);
      }
    }
    if (work.twiddles == nullptr && work.factor == nullptr) {
      for (std::size_t place = 0; place != last; place += Pack::kLanes) pack.store(pack.load(from + place), to + place);
      continue;
    }
    const auto twiddle = work.twiddles != nullptr ? pack.factor(work.twiddles[row]) : factor;
    const bool has_both = work.twiddles != nullptr && work.factor != nullptr;
    for (std::size_t place = 0; place != last; place += Pack::kLanes) {
      const auto x = pack.multiply(pack.load(from + place), twiddle);
      pack.store(has_both ? pack.multiply(x, factor) : x, to + place);
    }
  }
  return last;
}

// Moves one position of each row. The lanes are neighbouring rows.
template <class Pack>
void move_points(const RowMoves<typename Pack::Value>& shared, const Pack& shared_pack, std::size_t position) {
  const auto work = shared;
  const Pack pack = shared_pack;
  const auto factor = pack.factor(work.factor != nullptr ? *work.factor : typename Pack::Value{});
  for (std::size_t first = 0; first < work.rows; first += Pack::kLanes) {
    const auto row = [&](std::size_t lane) { return std::min(first + lane, work.rows - 1); };
    const auto from = [&](std::size_t lane) { return work.from.row(row(lane)) + position; };
    const auto to = [&](std::size_t lane) { return work.to.row(row(lane)) + position; };
    auto x = pack.gather(from);
    if (work.twiddles != nullptr) {
      x = pack.multiply(x, pack.factors(pack.gather([&](std::size_t lane) { return work.twiddles + row(lane); })));
    }
    if (work.factor != nullptr) x = pack.multiply(x, factor);
    pack.scatter(x, to);
    if (!work.from.is_far && !work.to.is_far) continue;
    ISOTYPE_UNROLL
    for (std::size_t lane = 0; lane < Pack::kLanes; ++lane) prefetch_at(work.from.is_far ? from(lane) : to(lane), 128);
  }
}

}  // namespace isotype::fourier::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
