#pragma once

#include <array>
#include <map>
#include <memory>

#include "fourier/engine/twiddles.hpp"
#include "fourier/kernels/sweep.hpp"
#include "fourier/planning/program.hpp"

namespace isotype::fourier {

template <class Field>
class Rader;

/// The arrays of a task. Each value of the program stands for `lanes` neighbours, of as many
/// independent transforms. `input` may be `odd`, and only the array at the far end of a direction is
/// left as it was.
template <class Value>
struct Arrays {
  Value* input;
  Value* even;
  Value* odd;
  Value* output;
  std::size_t lanes = 1;
  std::size_t output_pitch = 1;  // from one value of the output to the next
  bool is_far = false;           // whether the input and the output are beyond the cache, unless they are scratch
  bool streams = false;          // whether stores to those may bypass the cache
};

/// A signal in the user's order, in place of Arrays::input.
template <class Value>
struct SignalInput {
  Value* values;
  std::span<const std::uint32_t> opening;  // of the Numbering
  Reordering order;
  std::size_t cosets_after;  // how many more follow those of `order` in their array
};

/// A program over one field. Instantiated for ComplexField, SingleField and PrimeField.
template <class Field>
class Executor {
 public:
  using Value = typename Field::Value;

  /// The program must outlive this. The inverse divides by `group_order` where the program says so.
  Executor(const Program& program, const Field& field, std::uint64_t group_order);
  ~Executor();

  /// Threads share each run.
  void run(const Task& task, Direction direction, const Arrays<Value>& arrays, int threads = 1) const;

  /// The program's one task, with its first pass on the signal itself.
  void run_opened(Direction direction, const SignalInput<Value>& signal, const Arrays<Value>& arrays) const;

  std::uint64_t operations() const;
  /// Without the program's own.
  std::uint64_t bytes() const;

 private:
  Sweep<Value> bind(const RecordRun& run, Direction direction, const Arrays<Value>& arrays) const;
  void take(const RecordRun& run, const Sweep<Value>& sweep, int threads) const;
  void take_in_slices(const RecordRun& run, const Sweep<Value>& sweep, int threads) const;

  const Program& program_;
  Field field_;
  Twiddles<Field> twiddles_;
  Value reciprocal_order_;
  std::vector<std::uint8_t> alignments_;  // by run
  std::map<std::uint32_t, std::unique_ptr<const Rader<Field>>> raders_;
};

}  // namespace isotype::fourier
