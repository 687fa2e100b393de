#include "fourier/engine/executor.hpp"

#include <atomic>
#include <utility>

#include "fourier/engine/large_primes.hpp"
#include "fourier/engine/sharing.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "fourier/kernels/prime_field.hpp"

namespace isotype::fourier {
namespace {

template <class Value>
bool is_whole_lines(const Value* values, std::size_t unit, std::size_t length) {
  return (reinterpret_cast<std::uintptr_t>(values) | (unit | length) * sizeof(Value)) % 64 == 0;
}

// The greatest power of 2, up to 64, that divides the places in the output of a run of kernels. Else 1.
std::uint8_t alignment_of_targets(const Program& program, const RecordRun& run) {
  if (run.target.space != Space::output || run.size > kLargestKernel || run.columns % 4 != 0) return 1;
  std::uint32_t bits = 64;
  for (std::size_t butterfly = 0; butterfly < run.count; ++butterfly) {
    const std::uint32_t* const record = &program.records[run.first_record + butterfly * run.record_size()];
    for (std::size_t k = 0; k < run.size; ++k) bits |= record[run.size + k];
  }
  return static_cast<std::uint8_t>(bits & (~bits + 1));
}

// Where cosets are neighbours in memory, all are taken at each place. Where places are, a few cosets are
// taken to their end, as the hardware follows only a few streams.
template <class Field, class Value>
void open(const Field& field, Opening<Value> opening, std::size_t cosets_after, bool is_far) {
  const std::span<const std::uint32_t> cosets = opening.order.cosets;
  const std::size_t span = *std::max_element(opening.digits.begin(), opening.digits.end());
  if (!is_far || span > kLargestKernel * kLargestKernel) return field.open(opening);
  constexpr std::size_t kStreams = 8;
  for (std::size_t first = 0, count = 0; first < cosets.size(); first += count) {
    count = cosets.size() - first < kStreams + 4 ? cosets.size() - first : kStreams;
    opening.order.cosets = cosets.subspan(first, count);
    opening.next_cosets = first + 2 * count <= cosets.size() + cosets_after ? cosets.data() + first + count : nullptr;
    field.open(opening);
    for (Value*& row : opening.rows) row = row != nullptr ? row + count : nullptr;
  }
}

// Stores that bypass the cache are not ordered with others unless there is a full fence.
void finish_streaming() { std::atomic_thread_fence(std::memory_order_seq_cst); }

}  // namespace

template <class Field>
Executor<Field>::Executor(const Program& program, const Field& field, std::uint64_t group_order)
    : program_(program), field_(field), twiddles_(program, field), reciprocal_order_(field.reciprocal(group_order)) {
  for (const RecordRun& run : program.runs) {
    alignments_.push_back(alignment_of_targets(program, run));
    if (run.shape == Shape::large_extension && !raders_.contains(run.size)) {
      raders_[run.size] = std::make_unique<const Rader<Field>>(run.size, field);
    }
  }
}

template <class Field>
Executor<Field>::~Executor() = default;

template <class Field>
void Executor<Field>::run(const Task& task, Direction direction, const Arrays<Value>& arrays, int threads) const {
  for (std::size_t step = 0; step < task.last_run - task.first_run; ++step) {
    const RecordRun& run =
        program_.runs[direction == Direction::forward ? task.first_run + step : task.last_run - 1 - step];
    const Sweep<Value> sweep = bind(run, direction, arrays);
    if (threads == 1) {
      take(run, sweep, 1);
    } else {
      take_in_slices(run, sweep, threads_for(sweep.count * run.size * sweep.columns * sweep.length, threads));
    }
  }
  if (arrays.streams) finish_streaming();
}

template <class Field>
void Executor<Field>::run_opened(Direction direction, const SignalInput<Value>& signal,
                                 const Arrays<Value>& arrays) const {
  const RecordRun& first = program_.runs.front();
  const std::uint32_t* const record = &program_.records[first.first_record];
  Opening<Value> opening{first.shape, direction, signal.values, {}, {}, signal.order};
  for (std::size_t j = 0; j < first.size; ++j) {
    opening.digits[j] = signal.opening[record[j]];
    opening.rows[j] = arrays.even + record[first.size + j] * arrays.lanes * first.length;
  }
  if (direction == Direction::forward) open(field_, opening, signal.cosets_after, arrays.is_far);
  run({.first_run = 1, .last_run = program_.runs.size()}, direction, arrays);
  if (direction == Direction::inverse) open(field_, opening, signal.cosets_after, arrays.is_far);
}

template <class Field>
auto Executor<Field>::bind(const RecordRun& run, Direction direction, const Arrays<Value>& arrays) const
    -> Sweep<Value> {
  const std::array spaces{arrays.input, arrays.even, arrays.odd, arrays.output};
  const auto start = [&](Region region) {
    return spaces[static_cast<std::size_t>(region.space)] + region.offset * arrays.lanes;
  };
  using Side = typename Sweep<Value>::Side;
  const std::size_t length = run.length * arrays.lanes;
  const std::size_t unit = run.target.space == Space::output ? arrays.output_pitch : length;
  const std::size_t size = run.size;
  Side source{start(run.source), length, length * run.radix, 0, 2 * size, run.source_twiddles};
  Side target{start(run.target), unit, unit, size, run.record_size() - 1, run.target_twiddles};
  const bool forward = direction == Direction::forward;
  const bool ends = run.target.space == Space::output;
  if (ends || (run.source.space == Space::input && arrays.input != arrays.odd)) {
    Side& far = ends ? target : source;
    // With one value for each coset, the lanes are columns.
    const bool is_whole = ends && unit == 1
                              ? is_whole_lines(far.values, alignments_[&run - program_.runs.data()], run.columns)
                              : is_whole_lines(far.values, far.unit, length);
    far.streams = ends == forward && arrays.streams && is_whole;
    far.is_far = arrays.is_far && !far.streams;
  }
  const bool scaled = !forward && run.final_degree != 0;
  return {.shape = run.shape,
          .direction = direction,
          .records = program_.records.data() + run.first_record,
          .record_size = run.record_size(),
          .count = run.count,
          .columns = run.columns,
          .length = length,
          .from = forward ? source : target,
          .to = forward ? target : source,
          .twiddles = twiddles_.table(direction),
          .scaled = scaled,
          .scale = scaled ? field_.multiply(field_.from_integer(run.final_degree), reciprocal_order_) : Value{}};
}

template <class Field>
void Executor<Field>::take(const RecordRun& run, const Sweep<Value>& sweep, int threads) const {
  if (run.shape == Shape::large_extension) {
    raders_.at(run.size)->sweep(sweep, twiddles_, threads);
  } else if (run.shape == Shape::large_induction) {
    induce(sweep, run.size, program_.walks, twiddles_, field_);
  } else {
    field_.sweep(sweep);
  }
}

// Cuts the longest of the three loops. A slice has at least kLeastSlice steps, and so gets the same
// kernel as the whole.
template <class Field>
void Executor<Field>::take_in_slices(const RecordRun& run, const Sweep<Value>& sweep, int threads) const {
  constexpr std::size_t kLeastSlice = 8;
  const std::size_t longest = std::max({sweep.count, sweep.columns, sweep.length});
  const std::size_t slices = longest / kLeastSlice;
  if (threads == 1 || slices < 2) return take(run, sweep, threads);
  share_out(slices, threads, [&](std::size_t first, std::size_t last) {
    const std::size_t begin = first * kLeastSlice;
    const std::size_t steps = (last == slices ? longest : last * kLeastSlice) - begin;
    Sweep<Value> slice = sweep;
    if (longest == sweep.count) {
      slice.records += begin * sweep.record_size;
      slice.count = steps;
    } else if (longest == sweep.columns) {
      slice.from.values += begin * sweep.from.column_stride;
      slice.to.values += begin * sweep.to.column_stride;
      slice.columns = steps;
    } else {
      slice.from.values += begin;
      slice.to.values += begin;
      slice.length = steps;
    }
    take(run, slice, 1);
  });
}

template <class Field>
std::uint64_t Executor<Field>::operations() const {
  std::uint64_t total = program_.operations;
  for (const RecordRun& run : program_.runs) {
    if (run.shape != Shape::large_extension) continue;
    total += raders_.at(run.size)->operations() * run.count * run.columns * run.length;
  }
  return total;
}

template <class Field>
std::uint64_t Executor<Field>::bytes() const {
  std::uint64_t total = twiddles_.bytes();
  for (const auto& [prime, rader] : raders_) total += rader->bytes();
  return total;
}

template class Executor<ComplexField>;
template class Executor<SingleField>;
template class Executor<PrimeField>;

}  // namespace isotype::fourier
