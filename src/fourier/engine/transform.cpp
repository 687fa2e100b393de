#include "fourier/engine/transform.hpp"

#include <algorithm>

#include "fourier/engine/sharing.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "fourier/kernels/prime_field.hpp"
#include "support/first_touch.hpp"

namespace isotype::fourier {
namespace {

// From these orders on, a signal is beyond the second cache, and beyond all.
constexpr std::size_t kFarFrom = 1 << 17;
constexpr std::size_t kStreamedFrom = 1 << 19;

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
Transform<Field>::Transform(std::shared_ptr<const Schedule> schedule, const Field& field,
                            const BufferPool<Value>* buffers)
    : schedule_(std::move(schedule)),
      field_(field),
      lower_(schedule_->lower, field, schedule_->order),
      upper_(schedule_->upper, field, schedule_->order),
      buffers_(buffers != nullptr ? *buffers : own_buffers_) {
  if (schedule_->strategy == Strategy::in_cache && schedule_->lanes > 1) {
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
    touch_pages_apart(std::span(buffer.data(), order), team);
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
  const std::size_t lanes = std::min<std::size_t>(schedule_->lanes, batch);
  constexpr std::size_t kLeastLanes = 4;
  auto scratch = scratch_.lease(lanes >= kLeastLanes ? 3 * scratch_pitch(order * lanes) : 2 * scratch_pitch(order));
  std::size_t signal = 0;
  for (std::size_t count = lanes; count >= kLeastLanes; count = std::min(lanes, batch - signal)) {
    run_side_by_side(direction, from + signal * order, to + signal * order, count, scratch.data());
    signal += count;
  }
  const std::size_t cosets = schedule_->numbering.cosets.size();
  for (; signal < batch; ++signal) {
    run_tile(direction, reordering(0, cosets, cosets), from + signal * order, to + signal * order,
             {scratch.data(), scratch.data() + scratch_pitch(order), scratch.data(), nullptr});
  }
}

// A tiny group has no cosets or columns to fill a vector with, but a batch has signals.
template <class Field>
void Transform<Field>::run_side_by_side(Direction direction, const Value* from, Value* to, std::size_t lanes,
                                        Value* scratch) const {
  const std::span<const std::uint32_t> starts = std::span(spectra_.cosets).first(lanes);
  const std::size_t pitch = scratch_pitch(schedule_->order * lanes);
  const Arrays<Value> arrays{scratch, scratch + pitch, scratch, scratch + 2 * pitch, lanes, lanes};
  const Reordering signals{schedule_->side_by_side.places, starts, nullptr, lanes};
  const Reordering spectra{spectra_.places, starts, nullptr, lanes};
  const bool forward = direction == Direction::forward;
  reorder(forward ? signals : spectra, Direction::forward, from, forward ? arrays.input : arrays.output);
  run_lanes(direction, arrays);
  reorder<Value>(forward ? spectra : signals, Direction::inverse, forward ? arrays.output : arrays.input, to);
}

// The lower program, between some cosets of the signal and their spectra. It fills in arrays.output.
template <class Field>
void Transform<Field>::run_tile(Direction direction, const Reordering& order, const Value* from, Value* to,
                                Arrays<Value> arrays) const {
  arrays.output = spectrum_side(direction, from, to);
  const std::vector<std::uint32_t>& opening = schedule_->numbering.opening;
  if (!opening.empty()) {
    const std::vector<std::uint32_t>& cosets = schedule_->numbering.cosets;
    const std::size_t after = cosets.data() + cosets.size() - (order.cosets.data() + order.cosets.size());
    return lower_.run_opened(direction, {signal_side(direction, from, to), opening, order, after}, arrays);
  }

  const auto move = [&](const Value* source, Value* target) {
    if (schedule_->moves.empty()) return reorder(order, direction, source, target);
    const std::size_t first = order.cosets.data() - schedule_->numbering.cosets.data();
    reorder(std::span(schedule_->moves).subspan(first * order.places.size(), order.cosets.size() * order.places.size()),
            direction, source, target);
  };
  if (direction == Direction::forward) move(from, arrays.input);
  run_lanes(direction, arrays);
  if (direction == Direction::inverse) move(arrays.input, to);
}

// Between the signal and the buffer, which has the spectra of all cosets side by side.
template <class Field>
void Transform<Field>::run_cosets(Direction direction, const Value* from, Value* to, int threads) const {
  const std::size_t lanes = schedule_->lanes;
  const std::size_t cosets = schedule_->upper.cosets;
  const std::size_t pitch = scratch_pitch(schedule_->lower.largest_task * (lanes + lanes / 2));
  const bool forward = direction == Direction::forward;
  const bool far = schedule_->order >= kFarFrom;
  share_out(schedule_->tiles(), threads, [&](std::size_t first, std::size_t last) {
    auto scratch = scratch_.lease(2 * pitch);
    for (std::size_t tile = first; tile < last; ++tile) {
      const std::size_t coset = tile * lanes;
      const std::size_t count = schedule_->cosets_of(tile);
      run_tile(direction, reordering(coset, count, count), forward ? from : from + coset, forward ? to + coset : to,
               {scratch.data(), scratch.data() + pitch, scratch.data(), nullptr, count, cosets, far,
                schedule_->order >= kStreamedFrom});
    }
  });
}

// Between the buffer and the spectrum. The largest orbits tend to be the last, so threads start there.
template <class Field>
void Transform<Field>::run_orbits(Direction direction, const Value* from, Value* to, int threads) const {
  const Program& program = schedule_->upper;
  const std::size_t pitch = scratch_pitch(program.largest_task);
  const bool far = schedule_->order >= kFarFrom;
  Value* const buffer = signal_side(direction, from, to);
  Value* const spectrum = spectrum_side(direction, from, to);
  share_out(program.tasks.size(), threads, [&](std::size_t first, std::size_t last) {
    auto scratch = scratch_.lease(2 * pitch);
    for (const Task& task : std::span(program.tasks).subspan(program.tasks.size() - last, last - first)) {
      upper_.run(task, direction,
                 {buffer + task.offset * program.cosets, scratch.data(), scratch.data() + pitch, spectrum, 1, 1, far,
                  schedule_->order >= kStreamedFrom});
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
template class Transform<SingleField>;
template class Transform<PrimeField>;

}  // namespace isotype::fourier
