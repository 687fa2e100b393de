#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

#include "support/function_ref.hpp"
#include "support/ranks.hpp"
#include "support/run.hpp"

namespace isotype::transform {

/// Seconds of one rank. The four activities add up to its wall time.
struct TransformSeconds {
  double plan = 0;     ///< the irreducibles and the plan
  double compute = 0;  ///< transforms, block products and reordering
  double io = 0;       ///< input, output and scratch files
  double waiting = 0;  ///< messages, and waiting for other ranks
};

/// The ranks at work on one transform. Pieces of work are dealt out in turn, as neighbours cost about the same, and
/// done in rounds: in each round every rank does its next piece, if it has one left.
class TransformCrew {
 public:
  using Activity = double TransformSeconds::*;

  TransformCrew(Ranks& ranks, const Run& run) : ranks_(ranks), run_(run) {}

  Ranks& ranks() const { return ranks_; }
  const Run& run() const { return run_; }

  /// The time from now on goes to `next`.
  void turn_to(Activity next);
  const TransformSeconds& seconds() const { return seconds_; }
  /// Ranks::together, on the clock.
  void together(Activity activity, FunctionRef<void()> step);

  std::size_t pieces_of(int rank, std::size_t count) const;
  std::size_t rounds(std::size_t count) const { return pieces_of(0, count); }
  std::optional<std::size_t> piece_of(int rank, std::size_t count, std::size_t round) const;

  /// From now on the root shows one progress bar over so many passes, each over `values` values.
  void begin_progress(std::uint64_t passes, std::uint64_t values);
  void end_progress() { progress_.reset(); }

  /// One pass over `count` pieces. `work` does one piece without waiting for other ranks.
  /// `after_round` follows each round on every rank, and may communicate.
  void pass(std::size_t count, FunctionRef<void(std::size_t piece)> work,
            FunctionRef<void(std::size_t round)> after_round, std::size_t rounds_done = 0);
  void pass(std::size_t count, FunctionRef<void(std::size_t piece)> work) {
    pass(count, work, [](std::size_t) {});
  }

 private:
  Ranks& ranks_;
  Run run_;
  TransformSeconds seconds_;
  Activity current_ = &TransformSeconds::io;
  std::chrono::steady_clock::time_point since_ = std::chrono::steady_clock::now();
  std::optional<Stage> progress_;
  std::uint64_t values_per_pass_ = 0;
};

}  // namespace isotype::transform
