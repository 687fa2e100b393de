#pragma once

#include <cstdint>
#include <functional>
#include <mutex>
#include <string_view>

namespace isotype::representations {

/// Told that `done` of the `total` steps of a stage are finished. Calls come one at a time, from any
/// of the threads. It may throw to stop the work.
using StageObserver = std::function<void(std::string_view stage, std::uint64_t done, std::uint64_t total)>;

/// How the long computations on general groups are run. Their results depend on neither.
struct WorkOptions {
  int threads = 1;
  StageObserver observer = {};
};

/// Counts the steps of one stage for the observer, if there is one.
class StageProgress {
 public:
  StageProgress(const WorkOptions& options, std::string_view stage, std::uint64_t total)
      : observer_(options.observer), stage_(stage), total_(total) {
    advance(0);
  }

  void advance(std::uint64_t steps = 1) {
    if (observer_) {
      const std::lock_guard lock(mutex_);
      done_ += steps;
      observer_(stage_, done_, total_);
    }
  }

 private:
  const StageObserver& observer_;
  std::string_view stage_;
  std::uint64_t total_;
  std::uint64_t done_ = 0;
  std::mutex mutex_;
};

}  // namespace isotype::representations
