#pragma once

#include <chrono>
#include <cstdint>
#include <mutex>
#include <string>

namespace isotype::batch {

/// Shows on standard error how far long work is: a bar with rate and time left on a terminal, and a plain
/// line now and then in a log. Work that ends within a second or two shows nothing.
class Progress {
 public:
  /// `items` is a plural, such as "groups". What was `done` before this run does not count toward the rate.
  Progress(std::string task, std::string items, std::uint64_t total, std::uint64_t done = 0);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  Progress(Progress&&) = delete;
  Progress& operator=(Progress&&) = delete;
  /// Takes the bar off the terminal.
  ~Progress();

  /// From any thread. It takes a lock and reads the clock, so call it per batch of items.
  void advance(std::uint64_t count);

 private:
  using Clock = std::chrono::steady_clock;

  std::string task_;
  std::string items_;
  std::uint64_t total_;
  std::uint64_t done_at_start_;
  std::uint64_t done_;
  bool on_terminal_;
  bool bar_shown_ = false;
  Clock::time_point start_;
  Clock::time_point next_report_;
  std::mutex mutex_;
};

/// "45%  4,722,395 of 10,494,213 groups  312k/s  18 s left", after `done_now` items in `seconds`.
std::string progress_text(const std::string& items, std::uint64_t total, std::uint64_t done, std::uint64_t done_now,
                          double seconds);

/// "10,494,213"
std::string with_commas(std::uint64_t number);

/// "0.3 s", "18 s", "4 min 05 s", "2 h 07 min"
std::string duration_text(double seconds);

}  // namespace isotype::batch
