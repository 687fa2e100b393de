#include "fourier/engine/large_primes.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "arithmetic/integers.hpp"

#include "fourier/kernels/complex_field.hpp"
#include "fourier/kernels/prime_field.hpp"
#include "fourier/planning/rader_group.hpp"

namespace isotype::fourier {
namespace {

constexpr std::size_t kMostLanes = 16;
constexpr std::size_t kTileValues = 2048;
constexpr std::size_t kLongestSideBySide = 2048;

// The elements are numbered by their exponents.
std::shared_ptr<const Schedule> schedule_cyclic(std::uint64_t order) {
  require_in_memory(order, sizeof(Complex));
  const groups::PcRelations relations = rader_group(order);
  ElementNumbers numbers;
  for (std::size_t generator = relations.size(); generator-- > 0;) {
    order /= relations.relative_order(generator);
    numbers.digits.push_back({relations.relative_order(generator), order});
  }
  const FourierLevels levels = fourier_levels(relations, {});
  return std::make_shared<const Schedule>(schedule_subgroup(levels, levels.top(), std::move(numbers), {}));
}

}  // namespace

// Several DFTs side by side, one in each lane, from any butterflies, columns and cosets of a run.
template <class Field>
class Rader<Field>::Tile {
 public:
  Tile(const Rader& rader, const Sweep<Value>& sweep, const Twiddles<Field>& twiddles, int threads)
      : rader_(rader),
        sweep_(sweep),
        twiddles_(twiddles),
        threads_(threads),
        values_(rader.tiles_.lease(scratch_pitch((rader.length_ + 1) * rader.lanes_) * (rader.lanes_ > 1 ? 3 : 1))) {}

  void add(const std::uint32_t* record, std::size_t column) {
    for (std::size_t position = 0; position < sweep_.length;) {
      const std::size_t count = std::min(sweep_.length - position, rader_.lanes_ - lanes_);
      segments_[segment_count_++] = {record, sweep_.from.values + column * sweep_.from.column_stride + position,
                                     sweep_.to.values + column * sweep_.to.column_stride + position, lanes_, count};
      position += count;
      lanes_ += count;
      if (lanes_ == rader_.lanes_) flush();
    }
  }

  void flush() {
    if (lanes_ == 0) return;
    for (std::size_t segment = 0; segment < segment_count_; ++segment) load(segments_[segment]);
    convolve();
    for (std::size_t segment = 0; segment < segment_count_; ++segment) store(segments_[segment]);
    segment_count_ = lanes_ = 0;
  }

 private:
  // Neighbouring cosets in neighbouring lanes.
  struct Segment {
    const std::uint32_t* record;
    Value* from;
    Value* to;
    std::size_t lane;
    std::size_t count;
  };

  const Value* twiddles_of(const Segment& segment, const typename Sweep<Value>::Side& side) const {
    return side.has_twiddles ? twiddles_.table(sweep_.direction) + segment.record[side.twiddles] : nullptr;
  }

  void load(const Segment& segment) {
    rader_.cyclic_.field().move_rows(
        {sweep_.direction,
         {segment.from, segment.record + sweep_.from.places, sweep_.from.unit, sweep_.from.is_far && segment.count > 1},
         {values_.data() + segment.lane, nullptr, lanes_},
         rader_.prime_,
         segment.count,
         twiddles_of(segment, sweep_.from)});
  }

  void store(const Segment& segment) {
    rader_.cyclic_.field().move_rows({sweep_.direction,
                                      {values_.data() + segment.lane, nullptr, lanes_},
                                      {segment.to, segment.record + sweep_.to.places, sweep_.to.unit,
                                       (sweep_.to.is_far || sweep_.to.streams) && segment.count > 1},
                                      rader_.prime_,
                                      segment.count,
                                      twiddles_of(segment, sweep_.to),
                                      sweep_.scaled ? &sweep_.scale : nullptr});
  }

  // The first row is x[0], and the convolution is on the others. To add x[0] to each of those is to
  // add it to their spectrum's first.
  void convolve() {
    const Field& field = rader_.cyclic_.field();
    const std::size_t length = rader_.length_;
    const std::size_t pitch = scratch_pitch((length + 1) * lanes_);
    const Value* const kernel = rader_.kernels_[sweep_.direction == Direction::forward ? 0 : 1].data();
    Value* const firsts = values_.data();
    Value* const rows = firsts + lanes_;
    Value* const spectrum = rader_.lanes_ > 1 ? firsts + pitch : rows;
    const auto transform = [&](Direction direction) {
      if (rader_.lanes_ == 1) return rader_.cyclic_.run(direction, rows, rows, 1, threads_);
      rader_.cyclic_.run_lanes(direction, {rows, spectrum + pitch, rows, spectrum, lanes_, lanes_});
    };
    std::fill(firsts + rader_.prime_ * lanes_, rows + length * lanes_, Value{});
    transform(Direction::forward);
    for (std::size_t lane = 0; lane < lanes_; ++lane) {
      const Value sum = spectrum[lane];
      spectrum[lane] = field.add(field.multiply(sum, kernel[0]), firsts[lane]);
      firsts[lane] = field.add(firsts[lane], sum);
    }
    const typename RowMoves<Value>::Side others{spectrum + lanes_, nullptr, lanes_};
    field.move_rows({Direction::forward, others, others, length - 1, lanes_, kernel + 1});
    transform(Direction::inverse);
  }

  const Rader& rader_;
  const Sweep<Value>& sweep_;
  const Twiddles<Field>& twiddles_;
  int threads_;
  typename BufferPool<Value>::Lease values_;

  std::array<Segment, kMostLanes> segments_{};
  std::size_t segment_count_ = 0;
  std::size_t lanes_ = 0;
};

template <class Field>
Rader<Field>::Rader(std::uint32_t prime, const Field& field)
    : prime_(prime),
      length_(rader_length(prime)),
      cyclic_(schedule_cyclic(length_), field),
      kernels_{kernel_spectrum(Direction::forward), kernel_spectrum(Direction::inverse)},
      lanes_(cyclic_.schedule().strategy == Strategy::in_cache && length_ <= kLongestSideBySide
                 ? std::clamp<std::size_t>(kTileValues / length_ / 4 * 4, 4, kMostLanes)
                 : 1) {}

// Of c -> E(p)^(g^c), or for the inverse of c -> E(p)^(-g^-c), over the length that the unscaled
// inverse transform will multiply by. A padded convolution finds c < 0 at the far end.
template <class Field>
auto Rader<Field>::kernel_spectrum(Direction direction) const -> std::vector<Value> {
  const Field& field = cyclic_.field();
  const bool forward = direction == Direction::forward;
  const std::uint64_t root = arithmetic::least_primitive_root(prime_);
  const std::uint64_t step = forward ? root : arithmetic::inverse_mod(root, prime_);
  std::vector<std::uint32_t> exponents{forward ? 1 : prime_ - 1};
  while (exponents.size() + 1 < prime_)
    exponents.push_back(static_cast<std::uint32_t>(exponents.back() * step % prime_));
  const std::vector<Value> roots = field.roots(exponents, prime_);
  std::vector<Value> kernel(length_);
  std::copy(roots.begin(), roots.end(), kernel.begin());
  std::copy_backward(roots.begin() + 1, roots.end(), kernel.end());
  cyclic_.run(Direction::forward, kernel.data(), kernel.data(), 1, 1);
  const Value scale = field.reciprocal(length_);
  for (Value& value : kernel) value = field.multiply(value, scale);
  return kernel;
}

template <class Field>
void Rader<Field>::sweep(const Sweep<Value>& sweep, const Twiddles<Field>& twiddles, int threads) const {
  Tile tile(*this, sweep, twiddles, threads);
  for (std::size_t butterfly = 0; butterfly < sweep.count; ++butterfly) {
    for (std::size_t column = 0; column < sweep.columns; ++column) {
      tile.add(sweep.record(butterfly), column);
    }
  }
  tile.flush();
}

// Step j of a walk from step s has the factor w[s + j] / w[s].
template <class Field>
void induce(const Sweep<typename Field::Value>& sweep, std::uint32_t prime, std::span<const std::uint32_t> walks,
            const Twiddles<Field>& twiddles, const Field& field) {
  using Value = typename Field::Value;
  using Side = typename RowMoves<Value>::Side;
  const bool forward = sweep.direction == Direction::forward;
  const bool has_twiddles = sweep.from.has_twiddles || sweep.to.has_twiddles;
  const auto& source = forward ? sweep.from : sweep.to;
  const auto& target = forward ? sweep.to : sweep.from;

  for (std::size_t butterfly = 0; butterfly < sweep.count; ++butterfly) {
    const std::uint32_t* record = sweep.record(butterfly);
    // The kernel inverts the factor along with the twiddles, if it inverts at all.
    Value factor = twiddles.at(record[3], forward || Field::kInvertsTwiddles ? Direction::inverse : Direction::forward);
    if (sweep.scaled) factor = field.multiply(factor, sweep.scale);
    for (std::size_t column = 0; column < sweep.columns; ++column) {
      const Side powers{source.values + record[0] * source.unit + column * source.column_stride, nullptr, source.unit};
      const Side rows{target.values + record[1] * target.unit + column * target.column_stride, &walks[record[2]],
                      target.unit, target.is_far};
      field.move_rows({sweep.direction, forward ? powers : rows, forward ? rows : powers, prime, sweep.length,
                       has_twiddles ? twiddles.table(sweep.direction) + record[3] : nullptr,
                       has_twiddles || sweep.scaled ? &factor : nullptr});
    }
  }
}

template class Rader<ComplexField>;
template class Rader<SingleField>;
template class Rader<PrimeField>;
template void induce(const Sweep<SingleComplex>&, std::uint32_t, std::span<const std::uint32_t>,
                     const Twiddles<SingleField>&, const SingleField&);
template void induce(const Sweep<Complex>&, std::uint32_t, std::span<const std::uint32_t>,
                     const Twiddles<ComplexField>&, const ComplexField&);
template void induce(const Sweep<std::int64_t>&, std::uint32_t, std::span<const std::uint32_t>,
                     const Twiddles<PrimeField>&, const PrimeField&);

}  // namespace isotype::fourier
