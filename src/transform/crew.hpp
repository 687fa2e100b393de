#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "support/ranks.hpp"
#include "support/run.hpp"
#include "transform/timings.hpp"

namespace isotype::transform {

/// The ranks at work on one transform. Pieces of work are dealt out in runs, and done in rounds: in each round every
/// rank does its next piece, if it has one left.
class TransformCrew {
 public:
  TransformCrew(Ranks& ranks, const Run& run) : ranks_(ranks), run_(run) {}

  Ranks& ranks() const { return ranks_; }
  const Run& run() const { return run_; }
  /// From now on the process may hold so many bytes in all.
  void bound_process(std::uint64_t bytes) { run_.memory.resident = bytes; }
  ActivityClock& clock() { return clock_; }

  /// Rank r has the pieces from first_piece(count, r) up to first_piece(count, r + 1).
  std::size_t first_piece(std::size_t count, int rank) const;
  std::size_t rounds(std::size_t count) const;
  std::optional<std::size_t> piece_of(int rank, std::size_t count, std::size_t round) const;

  /// Ranks::together, on the clock.
  void together(const std::function<void()>& step);
  /// The same, for a step that makes a plan.
  void plan(const std::function<void()>& step);

  /// From now on the root shows one progress bar over so many passes, each over `values` values.
  void begin_progress(std::uint64_t passes, std::uint64_t values);
  void end_progress() { progress_.reset(); }

  /// One pass over `count` pieces. `work` does one piece without waiting for other ranks.
  /// `after_round`, if given, follows each round on every rank, and may communicate.
  void pass(std::size_t count, const std::function<void(std::size_t piece)>& work,
            const std::function<void(std::size_t round)>& after_round = {});

 private:
  Ranks& ranks_;
  Run run_;
  ActivityClock clock_;
  std::optional<Stage> progress_;
  std::uint64_t values_per_pass_ = 0;
};

}  // namespace isotype::transform
