#pragma once

#include <isotype/options.hpp>

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <string_view>

#include "support/memory.hpp"
#include "support/threads.hpp"

namespace isotype {

/// What a job may use, and who follows it. It is passed down by reference, and no result depends on it.
struct Run {
  int threads = 1;
  MemoryBound memory = {};
  Monitor* monitor = nullptr;

  /// Throws InputError for a negative number of threads.
  static Run of(const Options& options);

  Run with_threads(int count) const { return {count, memory, monitor}; }
  /// For one of many small tasks that the caller spreads over the threads, counts and stops itself.
  Run for_task() const { return {1, memory, nullptr}; }

  bool stop_requested() const { return monitor != nullptr && monitor->stop_requested(); }
  /// Throws Stopped if that is requested.
  void check_stop() const;
  void notice(std::string_view text) const;

  /// parallel_runs on the job's threads and within its memory. It looks for a stop request before each run.
  void parallel(std::size_t count, std::size_t grain, RangeBody body) const;
};

/// Counts the steps of one stage of a run for its monitor. The texts must outlast it.
class Stage {
 public:
  Stage(const Run& run, std::string_view name, std::uint64_t total, std::string_view items = "steps",
        std::uint64_t done_before = 0);
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  ~Stage();

  /// From any thread. With a monitor it takes a lock, so call it for a batch of small steps.
  void advance(std::uint64_t steps = 1);

 private:
  Monitor* monitor_;
  Progress progress_;
  std::mutex mutex_;
};

}  // namespace isotype
