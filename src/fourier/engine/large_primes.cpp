#include "fourier/engine/large_primes.hpp"

#include <algorithm>
#include <array>

#include "arithmetic/integers.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "fourier/kernels/prime_field.hpp"
#include "groups/pc_relations.hpp"

namespace isotype::fourier {
namespace {

constexpr std::size_t kMostLanes = 16;

bool has_kernels(std::uint64_t length) {
  for (std::uint64_t prime = 2; prime <= kLargestKernelPrime; ++prime) {
    while (length % prime == 0) length /= prime;
  }
  return length == 1;
}

// The cyclic group on the powers of a generator, which is also the engine's order of its elements.
std::shared_ptr<const Schedule> schedule_cyclic(std::uint64_t order) {
  require_in_memory(order, sizeof(Complex));
  const std::vector<std::uint64_t> primes = arithmetic::prime_factors(order);
  groups::PcRelations relations(primes);
  ElementNumbers numbers;
  for (std::size_t generator = primes.size(); generator-- > 0;) {
    if (generator > 0) relations.power(generator - 1) = relations.stride(generator);
    order /= primes[generator];
    numbers.digits.push_back({primes[generator], order});
  }
  return std::make_shared<const Schedule>(schedule_transform(fourier_levels(relations, 1), std::move(numbers)));
}

std::vector<std::uint32_t> powers_of_primitive_root(std::uint32_t prime) {
  const std::uint64_t root = arithmetic::least_primitive_root(prime);
  std::vector<std::uint32_t> powers{1};
  while (powers.size() + 1 < prime) powers.push_back(static_cast<std::uint32_t>(powers.back() * root % prime));
  return powers;
}

// to = factor * from, or a plain copy.
template <class Field, class Value>
void move_values(const Field& field, const Value* from, Value* to, std::size_t count, bool multiplies, Value factor) {
  if (multiplies) {
    for (std::size_t place = 0; place < count; ++place) to[place] = field.multiply(from[place], factor);
  } else {
    for (std::size_t place = 0; place < count; ++place) to[place] = from[place];
  }
}

}  // namespace

std::uint64_t rader_length(std::uint64_t prime) {
  if (has_kernels(prime - 1)) return prime - 1;
  std::uint64_t length = 2 * prime - 3;
  while (!has_kernels(length)) ++length;
  return length;
}

// Several DFTs side by side, one in each lane, from any butterflies, columns and cosets of a run.
template <class Field>
class Rader<Field>::Tile {
 public:
  Tile(const Rader& rader, const Sweep<Value>& sweep, const Twiddles<Field>& twiddles, int threads)
      : rader_(rader),
        sweep_(sweep),
        twiddles_(twiddles),
        threads_(threads),
        values_(rader.tiles_.lease(rader.kernel_.size() * rader.lanes_ * (rader.lanes_ > 1 ? 3 : 1))) {}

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
    const Value* from;
    Value* to;
    std::size_t lane;
    std::size_t count;
  };

  void load(const Segment& segment) {
    const auto side = sweep_.from;
    const auto load_row = [&, segment](std::size_t digit, Value* row) {
      const Value twiddle =
          side.has_twiddles ? twiddles_.at(segment.record[side.twiddles] + digit, sweep_.direction) : Value{};
      move_values(rader_.field_, segment.from + segment.record[side.places + digit] * side.unit, row + segment.lane,
                  segment.count, side.has_twiddles, twiddle);
    };
    const std::vector<std::uint32_t>& powers = rader_.powers_;
    load_row(0, firsts_.data());
    load_row(1, values_.data());
    for (std::size_t a = 1; a < powers.size(); ++a) load_row(powers[powers.size() - a], values_.data() + a * lanes_);
  }

  // Leaves y[g^b] in row b, and y[0] in firsts_. To add x[0] to every row is to add a multiple of it to
  // the spectrum's first.
  void convolve() {
    const Field& field = rader_.field_;
    const std::size_t length = rader_.kernel_.size();
    Value* const rows = values_.data();
    Value* const spectrum = rader_.lanes_ > 1 ? rows + length * lanes_ : rows;
    const auto transform = [&](Direction direction) {
      if (rader_.lanes_ == 1) return rader_.cyclic_.run(direction, rows, rows, 1, threads_);
      rader_.cyclic_.run_lanes(direction, {rows, spectrum + length * lanes_, rows, spectrum, lanes_, lanes_});
    };
    std::fill(rows + rader_.powers_.size() * lanes_, rows + length * lanes_, Value{});
    transform(Direction::forward);
    const Value weight = field.from_integer(static_cast<std::int64_t>(length));
    for (std::size_t lane = 0; lane < lanes_; ++lane) {
      const Value sum = spectrum[lane];
      spectrum[lane] = field.add(field.multiply(sum, rader_.kernel_[0]), field.multiply(firsts_[lane], weight));
      firsts_[lane] = field.add(firsts_[lane], sum);
    }
    field.multiply_rows(spectrum + lanes_, rader_.kernel_.data() + 1, length - 1, lanes_);
    transform(Direction::inverse);
  }

  // The inverse DFT is the forward one at -k.
  void store(const Segment& segment) {
    const auto side = sweep_.to;
    const bool multiplies = side.has_twiddles || sweep_.scaled;
    const auto store_row = [&, segment](const Value* row, std::size_t digit) {
      Value factor = sweep_.scale;
      if (side.has_twiddles) {
        factor = twiddles_.at(segment.record[side.twiddles] + digit, sweep_.direction);
        if (sweep_.scaled) factor = rader_.field_.multiply(factor, sweep_.scale);
      }
      move_values(rader_.field_, row + segment.lane, segment.to + segment.record[side.places + digit] * side.unit,
                  segment.count, multiplies, factor);
    };
    const std::vector<std::uint32_t>& powers = rader_.powers_;
    const bool forward = sweep_.direction == Direction::forward;
    store_row(firsts_.data(), 0);
    for (std::size_t b = 0; b < powers.size(); ++b) {
      store_row(values_.data() + b * lanes_, forward ? powers[b] : powers.size() + 1 - powers[b]);
    }
  }

  const Rader& rader_;
  const Sweep<Value>& sweep_;
  const Twiddles<Field>& twiddles_;
  int threads_;
  typename BufferPool<Value>::Lease values_;
  std::array<Value, kMostLanes> firsts_{};
  std::array<Segment, kMostLanes> segments_{};
  std::size_t segment_count_ = 0;
  std::size_t lanes_ = 0;
};

template <class Field>
Rader<Field>::Rader(std::uint32_t prime, const Field& field)
    : field_(field),
      powers_(powers_of_primitive_root(prime)),
      schedule_(schedule_cyclic(rader_length(prime))),
      cyclic_(schedule_, field),
      kernel_(field.roots(powers_, prime)) {
  const std::size_t length = schedule_->order;
  lanes_ =
      schedule_->strategy == Strategy::in_cache ? std::clamp<std::size_t>(1024 / length / 4 * 4, 4, kMostLanes) : 1;
  // A padded convolution finds the differences b - a below 0 at the far end.
  const std::vector<Value> negative(kernel_.begin() + 1, kernel_.end());
  kernel_.resize(length);
  std::copy_backward(negative.begin(), negative.end(), kernel_.end());
  cyclic_.run(Direction::forward, kernel_.data(), kernel_.data(), 1, 1);
}

template <class Field>
void Rader<Field>::sweep(const Sweep<Value>& sweep, const Twiddles<Field>& twiddles, int threads) const {
  Tile tile(*this, sweep, twiddles, threads);
  for (std::size_t butterfly = 0; butterfly < sweep.count; ++butterfly) {
    for (std::size_t column = 0; column < sweep.columns; ++column) {
      tile.add(sweep.records + butterfly * sweep.record_size, column);
    }
  }
  tile.flush();
}

template <class Field>
std::uint64_t Rader<Field>::bytes() const {
  return cyclic_.bytes() + kernel_.size() * sizeof(Value) + powers_.size() * sizeof(std::uint32_t);
}

// Step j of a walk from step s has the factor w[s + j] / w[s].
template <class Field>
void induce(const Sweep<typename Field::Value>& shared, std::uint32_t prime, std::span<const std::uint32_t> walks,
            const Twiddles<Field>& twiddles, const Field& field) {
  using Value = typename Field::Value;
  const Sweep<Value> sweep = shared;
  const bool forward = sweep.direction == Direction::forward;
  const bool has_twiddles = sweep.from.has_twiddles || sweep.to.has_twiddles;
  for (std::size_t butterfly = 0; butterfly < sweep.count; ++butterfly) {
    const std::uint32_t* record = sweep.records + butterfly * sweep.record_size;
    Value common = twiddles.at(record[3], forward ? Direction::inverse : Direction::forward);
    if (sweep.scaled) common = field.multiply(common, sweep.scale);
    for (std::size_t step = 0; step < prime; ++step) {
      const std::size_t source = record[0] + step;
      const std::size_t target = record[1] + std::size_t{walks[record[2] + step]};
      const Value* from = sweep.from.values + (forward ? source : target) * sweep.from.unit;
      Value* to = sweep.to.values + (forward ? target : source) * sweep.to.unit;
      const Value factor =
          has_twiddles ? field.multiply(twiddles.at(record[3] + step, sweep.direction), common) : common;
      for (std::size_t column = 0; column < sweep.columns; ++column) {
        move_values(field, from + column * sweep.from.column_stride, to + column * sweep.to.column_stride, sweep.length,
                    has_twiddles || sweep.scaled, factor);
      }
    }
  }
}

template class Rader<ComplexField>;
template class Rader<PrimeField>;
template void induce(const Sweep<Complex>&, std::uint32_t, std::span<const std::uint32_t>,
                     const Twiddles<ComplexField>&, const ComplexField&);
template void induce(const Sweep<std::int64_t>&, std::uint32_t, std::span<const std::uint32_t>,
                     const Twiddles<PrimeField>&, const PrimeField&);

}  // namespace isotype::fourier
