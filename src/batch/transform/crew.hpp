#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "batch/progress.hpp"
#include "batch/ranks.hpp"
#include "batch/transform/timings.hpp"

namespace isotype::batch {

/// The ranks at work on one transform. Pieces of work are dealt out in runs, and done in rounds: in each round every
/// rank does its next piece, if it has one left.
class TransformCrew {
 public:
  explicit TransformCrew(Ranks& ranks) : ranks_(ranks) {}

  Ranks& ranks() const { return ranks_; }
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

  /// Every rank's value, on every rank.
  template <class Value>
  std::vector<Value> gather(const Value& own) const {
    static_assert(std::is_trivially_copyable_v<Value>);
    std::vector<Value> all(ranks_.size(), own);
    gather_bytes(&own, sizeof(Value), all.data());
    return all;
  }
  /// How many ranks share this one's memory. Every rank calls this.
  int ranks_on_this_node() const;

 private:
  void gather_bytes(const void* own, int size, void* all) const;

  Ranks& ranks_;
  ActivityClock clock_;
  std::optional<Progress> progress_;
  std::uint64_t values_per_pass_ = 0;
};

}  // namespace isotype::batch
