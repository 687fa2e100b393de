#include "fourier/engine/transform.hpp"

#include <algorithm>

#include "fourier/engine/sharing.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "fourier/kernels/prime_field.hpp"

namespace isotype::fourier {
namespace {

// A program names its arrays as the forward direction has them, and leaves the source unwritten.
template <class Value>
Value* signal_side(Direction direction, const Value* from, Value* to) {
  return direction == Direction::forward ? const_cast<Value*>(from) : to;
}

template <class Value>
Value* spectrum_side(Direction direction, const Value* from, Value* to) {
  return direction == Direction::forward ? to : const_cast<Value*>(from);
}

}  // namespace

template <class Field>
Transform<Field>::Transform(std::shared_ptr<const Schedule> schedule, const Field& field)
    : schedule_(std::move(schedule)),
      field_(field),
      lower_(schedule_->lower, field, schedule_->order),
      upper_(schedule_->upper, field, schedule_->order) {
  if (schedule_->strategy == Strategy::in_cache) {
    spectra_ = Numbering({{{schedule_->order, 1}, {schedule_->lanes, schedule_->order}}, {}}, 1);
  }
}

template <class Field>
std::uint64_t Transform<Field>::operations() const {
  return lower_.operations() * schedule_->upper.cosets + upper_.operations();
}

template <class Field>
void Transform<Field>::run(Direction direction, const Value* from, Value* to, std::size_t batch, int threads) const {
  const std::size_t order = schedule_->order;
  if (schedule_->strategy == Strategy::in_cache) {
    // Which signals go side by side must not depend on the threads.
    const std::size_t lanes = schedule_->lanes;
    if (batch <= lanes) return run_in_cache(direction, from, to, batch);
    share_out(
        (batch + lanes - 1) / lanes, threads_for(batch * order, threads), [&](std::size_t first, std::size_t last) {
          const std::size_t begin = first * lanes;
          run_in_cache(direction, from + begin * order, to + begin * order, std::min(batch, last * lanes) - begin);
        });
    return;
  }
  share_items(batch, order, threads, [&](std::size_t signal, int team) {
    const Value* const source = from + signal * order;
    Value* const target = to + signal * order;
    if (schedule_->strategy == Strategy::breadth_first) return run_breadth_first(direction, source, target, team);
    auto buffer = buffers_.lease(order);
    if (direction == Direction::forward) {
      run_cosets(direction, source, buffer.data(), team);
      run_orbits(direction, buffer.data(), target, team);
    } else {
      run_orbits(direction, source, buffer.data(), team);
      run_cosets(direction, buffer.data(), target, team);
    }
  });
}

template <class Field>
Reordering Transform<Field>::reordering(std::size_t first_coset, std::size_t cosets, std::size_t pitch) const {
  const Numbering& numbering = schedule_->numbering;
  return {numbering.places, std::span(numbering.cosets).subspan(first_coset, cosets),
          numbering.table.empty() ? nullptr : numbering.table.data(), pitch};
}

template <class Field>
void Transform<Field>::run_in_cache(Direction direction, const Value* from, Value* to, std::size_t batch) const {
  const std::size_t order = schedule_->order;
  const std::size_t lanes = schedule_->lanes > 1 && batch >= schedule_->lanes ? schedule_->lanes : 1;
  auto scratch = scratch_.lease(3 * scratch_pitch(order * lanes));
  std::size_t signal = 0;
  for (; lanes > 1 && signal + lanes <= batch; signal += lanes) {
    run_side_by_side(direction, from + signal * order, to + signal * order, scratch.data());
  }
  for (; signal < batch; ++signal) {
    run_tile(direction, reordering(0, 1, 1), from + signal * order, to + signal * order, scratch.data(), 1);
  }
}

// A tiny group has no cosets or columns to fill a vector with, but a batch has signals.
template <class Field>
void Transform<Field>::run_side_by_side(Direction direction, const Value* from, Value* to, Value* scratch) const {
  const std::size_t lanes = schedule_->lanes;
  const Reordering signals{schedule_->numbering.places, spectra_.cosets, nullptr, lanes};
  const Reordering spectra{spectra_.places, spectra_.cosets, nullptr, lanes};
  Value* const interleaved = scratch + 2 * scratch_pitch(schedule_->order * lanes);
  if (direction == Direction::forward) {
    run_tile(direction, signals, from, interleaved, scratch, lanes);
    reorder<Value>(spectra, Direction::inverse, interleaved, to);
  } else {
    reorder(spectra, Direction::forward, from, interleaved);
    run_tile(direction, signals, interleaved, to, scratch, lanes);
  }
}

// The lower program on as many cosets as `order` has.
template <class Field>
void Transform<Field>::run_tile(Direction direction, const Reordering& order, const Value* from, Value* to,
                                Value* scratch, std::size_t spectrum_pitch) const {
  const std::size_t lanes = order.pitch;
  Value* const even = scratch + scratch_pitch(order.places.size() * lanes);
  if (direction == Direction::forward) reorder(order, direction, from, scratch);
  run_lanes(direction, {scratch, even, scratch, spectrum_side(direction, from, to), lanes, spectrum_pitch});
  if (direction == Direction::inverse) reorder<Value>(order, direction, scratch, to);
}

// Between the signal and the buffer, which has the spectra of all cosets side by side.
template <class Field>
void Transform<Field>::run_cosets(Direction direction, const Value* from, Value* to, int threads) const {
  const std::size_t lanes = schedule_->lanes;
  const std::size_t cosets = schedule_->upper.cosets;
  const bool forward = direction == Direction::forward;
  share_out((cosets + lanes - 1) / lanes, threads, [&](std::size_t first, std::size_t last) {
    auto scratch = scratch_.lease(2 * scratch_pitch(schedule_->lower.largest_task * lanes));
    for (std::size_t coset = first * lanes; coset < std::min(cosets, last * lanes); coset += lanes) {
      const std::size_t count = std::min(lanes, cosets - coset);
      run_tile(direction, reordering(coset, count, count), forward ? from : from + coset, forward ? to + coset : to,
               scratch.data(), cosets);
    }
  });
}

// Between the buffer and the spectrum.
template <class Field>
void Transform<Field>::run_orbits(Direction direction, const Value* from, Value* to, int threads) const {
  const Program& program = schedule_->upper;
  const std::size_t pitch = scratch_pitch(program.largest_task);
  Value* const buffer = signal_side(direction, from, to);
  Value* const spectrum = spectrum_side(direction, from, to);
  share_out(program.tasks.size(), threads, [&](std::size_t first, std::size_t last) {
    auto scratch = scratch_.lease(2 * pitch);
    for (const Task& task : std::span(program.tasks).subspan(first, last - first)) {
      upper_.run(task, direction,
                 {buffer + task.offset * program.cosets, scratch.data(), scratch.data() + pitch, spectrum});
    }
  });
}

// The passes go to and fro between the buffer and `to`. Both ends must be in the buffer, so an even
// number of passes needs a copy.
template <class Field>
void Transform<Field>::run_breadth_first(Direction direction, const Value* from, Value* to, int threads) const {
  const std::size_t order = schedule_->order;
  auto lease = buffers_.lease(order);
  Value* const buffer = lease.data();
  const bool copies = schedule_->upper.passes % 2 == 0;
  const auto copy = [&](const Value* source, Value* target) {
    share_out(order, threads,
              [&](std::size_t begin, std::size_t end) { std::copy(source + begin, source + end, target + begin); });
  };
  const Arrays<Value> arrays{buffer, to, buffer, copies ? buffer : spectrum_side(direction, from, to)};
  if (direction == Direction::forward) reorder_all(direction, from, buffer, threads);
  if (direction == Direction::inverse && copies) copy(from, buffer);
  upper_.run(schedule_->upper.tasks.front(), direction, arrays, threads);
  if (direction == Direction::forward && copies) copy(buffer, to);
  if (direction == Direction::inverse) reorder_all(direction, buffer, to, threads);
}

template <class Field>
void Transform<Field>::reorder_all(Direction direction, const Value* from, Value* to, int threads) const {
  constexpr std::size_t kColumns = 16;
  const std::size_t cosets = schedule_->numbering.cosets.size();
  const bool forward = direction == Direction::forward;
  share_out((cosets + kColumns - 1) / kColumns, threads, [&](std::size_t first, std::size_t last) {
    for (std::size_t coset = first * kColumns; coset < std::min(cosets, last * kColumns); coset += kColumns) {
      reorder(reordering(coset, std::min(kColumns, cosets - coset), cosets), direction, forward ? from : from + coset,
              forward ? to + coset : to);
    }
  });
}

template class Transform<ComplexField>;
template class Transform<PrimeField>;

}  // namespace isotype::fourier
