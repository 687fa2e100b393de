// Where the time of a transform goes, rank by rank.
#pragma once

#include <chrono>
#include <span>
#include <string>

namespace isotype::transform {

/// Seconds of one rank. The four activities add up to its wall time.
struct TransformSeconds {
  double plan = 0;     ///< the irreducibles and the plan
  double compute = 0;  ///< transforms, block products and reordering
  double io = 0;       ///< input, output and scratch files
  double waiting = 0;  ///< messages, and waiting for other ranks

  double wall() const { return plan + compute + io + waiting; }
};

/// One line for people.
std::string describe(const TransformSeconds& seconds);

/// A row for each rank: CSV if the name ends so, and else JSON.
void write_timings(const std::string& path, std::span<const TransformSeconds> ranks, int threads);

/// Charges the time that passes to one activity after another.
class ActivityClock {
 public:
  using Activity = double TransformSeconds::*;

  /// The time from now on goes to `next`.
  void turn_to(Activity next) {
    const Clock::time_point now = Clock::now();
    seconds_.*current_ += std::chrono::duration<double>(now - since_).count();
    since_ = now;
    current_ = next;
  }
  const TransformSeconds& seconds() {
    turn_to(current_);
    return seconds_;
  }

 private:
  using Clock = std::chrono::steady_clock;

  TransformSeconds seconds_;
  Activity current_ = &TransformSeconds::io;
  Clock::time_point since_ = Clock::now();
};

}  // namespace isotype::transform
