#pragma once

#include <isotype/options.hpp>

#include <chrono>
#include <string>

namespace isotype::cli {

/// Shows a job on standard error: a bar with rate and time left on a terminal, and a plain line now and then in a log.
/// A stage that ends within a second or two shows nothing.
class Terminal final : public Monitor {
 public:
  ~Terminal() override;

  /// From now on SIGTERM, SIGINT and SIGUSR1 only ask the job to stop. For work that saves what it has done.
  void stop_on_signals();

  void progress(const Progress& progress) override;
  void stage_ended() noexcept override;
  void notice(std::string_view text) override;

 private:
  using Clock = std::chrono::steady_clock;

  void hide_bar() noexcept;

  std::string stage_;
  std::uint64_t done_at_start_ = 0;
  bool on_terminal_ = false;
  bool bar_shown_ = false;
  Clock::time_point start_;
  Clock::time_point next_report_;
};

/// "45%  4,722,395 of 10,494,213 groups  312k/s  18 s left", after `done_now` items in `seconds`.
std::string progress_text(std::string_view items, std::uint64_t total, std::uint64_t done, std::uint64_t done_now,
                          double seconds);

}  // namespace isotype::cli
