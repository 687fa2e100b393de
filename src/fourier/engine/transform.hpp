#pragma once

#include <memory>
#include <vector>

#include "fourier/engine/buffer_pool.hpp"
#include "fourier/engine/executor.hpp"
#include "fourier/engine/reorder.hpp"
#include "fourier/planning/schedule.hpp"

namespace isotype::fourier {

/// A schedule over one field. Thread-safe. Instantiated for ComplexField, SingleField and PrimeField.
template <class Field>
class Transform {
 public:
  using Value = typename Field::Value;

  /// `run` takes at most one array as long as a signal for each signal in progress: from `buffers`, if there are any.
  Transform(std::shared_ptr<const Schedule> schedule, const Field& field, const BufferPool<Value>* buffers = nullptr);

  /// `from` and `to` hold `batch` signals or spectra, and are either apart or the same.
  void run(Direction direction, const Value* from, Value* to, std::size_t batch, int threads) const;

  /// Several transforms side by side, their inputs in the engine's order. The strategy must be in_cache.
  void run_lanes(Direction direction, const Arrays<Value>& arrays) const {
    lower_.run(schedule_->lower.tasks.front(), direction, arrays);
  }

  const Schedule& schedule() const { return *schedule_; }
  const Field& field() const { return field_; }
  std::uint64_t operations() const;
  std::uint64_t bytes() const { return schedule_->bytes() + lower_.bytes() + upper_.bytes(); }

 private:
  Reordering reordering(std::size_t first_coset, std::size_t cosets, std::size_t pitch) const;
  void run_in_cache(Direction direction, const Value* from, Value* to, std::size_t batch) const;
  void run_side_by_side(Direction direction, const Value* from, Value* to, std::size_t lanes, Value* scratch) const;
  void run_tile(Direction direction, const Reordering& order, const Value* from, Value* to, Arrays<Value> arrays) const;
  void run_cosets(Direction direction, const Value* from, Value* to, int threads) const;
  void run_orbits(Direction direction, const Value* from, Value* to, int threads) const;
  void run_breadth_first(Direction direction, const Value* from, Value* to, int threads) const;
  void reorder_all(Direction direction, const Value* from, Value* to, int threads) const;

  std::shared_ptr<const Schedule> schedule_;
  Field field_;
  Executor<Field> lower_;
  Executor<Field> upper_;
  Numbering spectra_;  // of signals side by side: each signal is a coset
  BufferPool<Value> own_buffers_;
  const BufferPool<Value>& buffers_;
  BufferPool<Value> scratch_;
};

/// How far apart scratch arrays of this length lie: whole cache lines, and never whole pages, so that
/// like places in them fall into different sets of the cache.
inline std::size_t scratch_pitch(std::size_t values) { return (values + 63) / 64 * 64 + 40; }

}  // namespace isotype::fourier
