#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <thread>
#include <vector>

#include "survey/store/unit.hpp"

namespace isotype::survey {

/// One rank's computing threads and their queue of units. The thread that owns the crew does not compute: it
/// sleeps between messages and writes, so that a slow group delays neither.
class Crew {
 public:
  /// Computes a unit, or gives up and returns nothing once `dismissed` is set.
  using Computer = std::function<std::optional<SurveyUnit>(std::uint64_t unit, const std::atomic<bool>& dismissed)>;

  /// Each thread calls `make_computer` once. It must own what it uses: see `dismiss`.
  Crew(int threads, std::function<Computer()> make_computer);
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  Crew(Crew&&) = delete;
  Crew& operator=(Crew&&) = delete;
  ~Crew();

  struct Result {
    SurveyUnit unit;
    double seconds = 0;
  };

  void assign(std::uint64_t unit);
  /// A finished unit, if there is one within `patience`. Throws what a thread threw.
  std::optional<Result> collect(std::chrono::microseconds patience);
  /// Empties the queue if no thread has taken from it for a while, so that another rank can have its units.
  std::vector<std::uint64_t> withdraw_overdue();

  /// Ends the threads. One that is still deep in a group after a moment's wait is left running, and the
  /// process will then skip its exit handlers, which would free what that thread uses.
  void dismiss();

 private:
  struct Shared;
  std::shared_ptr<Shared> shared_;
  std::thread leader_;
};

}  // namespace isotype::survey
