#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <thread>
#include <vector>

#include "support/run.hpp"
#include "survey/store/unit.hpp"

namespace isotype::survey {

/// One rank's computing threads and their queue of units. The thread that owns the crew does not compute: it
/// sleeps between messages and writes, so that a slow group delays neither.
class Crew {
 public:
  struct Task {
    std::uint64_t unit = 0;
    /// In a retry, what the survey has of it.
    std::unique_ptr<const SurveyUnit> earlier = {};
  };
  using Computer = std::function<SurveyUnit(const Task&)>;

  /// Each thread calls `make_computer` once, with a Run of one thread that is stopped when the crew is dismissed.
  /// With `may_abandon`, for a process that ends with its sweep, it must own what it uses: see `dismiss`.
  Crew(const Run& run, bool may_abandon, std::function<Computer(const Run&)> make_computer);
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  ~Crew();

  struct Result {
    SurveyUnit unit;
    double seconds = 0;
  };

  void assign(Task task);
  /// A finished unit, if there is one within `patience`. Throws what a thread threw.
  std::optional<Result> collect(std::chrono::microseconds patience);
  /// Empties the queue if no thread has taken from it for a while, so that another rank can have its units.
  std::vector<std::uint64_t> withdraw_overdue();

  /// Tells the threads to end, which the destructor awaits. But with `may_abandon`, one that is still deep in a group
  /// after a moment is left running, and the process will skip its exit handlers, which would free what it uses.
  void dismiss();

 private:
  struct Shared;
  std::shared_ptr<Shared> shared_;
  Run run_;
  std::thread leader_;
  bool may_abandon_;
};

}  // namespace isotype::survey
