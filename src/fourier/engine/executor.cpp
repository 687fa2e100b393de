#include "fourier/engine/executor.hpp"

#include <utility>

#include "fourier/engine/large_primes.hpp"
#include "fourier/engine/sharing.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "fourier/kernels/prime_field.hpp"

namespace isotype::fourier {

template <class Field>
Executor<Field>::Executor(const Program& program, const Field& field, std::uint64_t group_order)
    : program_(program), field_(field), twiddles_(program, field), reciprocal_order_(field.reciprocal(group_order)) {
  for (const Run& run : program.runs) {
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
    const Run& run = program_.runs[direction == Direction::forward ? task.first_run + step : task.last_run - 1 - step];
    const Sweep<Value> sweep = bind(run, direction, arrays);
    if (threads == 1) {
      take(run, sweep, 1);
    } else {
      take_in_slices(run, sweep, threads_for(sweep.count * run.size * sweep.columns * sweep.length, threads));
    }
  }
}

template <class Field>
auto Executor<Field>::bind(const Run& run, Direction direction, const Arrays<Value>& arrays) const -> Sweep<Value> {
  const std::array spaces{arrays.input, arrays.even, arrays.odd, arrays.output};
  const auto start = [&](Region region) {
    return spaces[static_cast<std::size_t>(region.space)] + region.offset * arrays.lanes;
  };
  using Side = typename Sweep<Value>::Side;
  const std::size_t length = run.length * arrays.lanes;
  const std::size_t unit = run.target.space == Space::output ? arrays.output_pitch : length;
  const std::size_t size = run.size;
  const Side source{start(run.source), length, length * run.radix, 0, 2 * size, run.source_twiddles};
  const Side target{start(run.target), unit, unit, size, 2 * size + 1, run.target_twiddles};
  const bool forward = direction == Direction::forward;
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
void Executor<Field>::take(const Run& run, const Sweep<Value>& sweep, int threads) const {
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
void Executor<Field>::take_in_slices(const Run& run, const Sweep<Value>& sweep, int threads) const {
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
  for (const Run& run : program_.runs) {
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
template class Executor<PrimeField>;

}  // namespace isotype::fourier
