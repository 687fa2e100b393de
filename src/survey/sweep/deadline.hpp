#pragma once

#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>

#include "support/run.hpp"
#include "support/stopwatch.hpp"

namespace isotype::survey {

/// Gives one task after another a Run that is stopped after some seconds, or when the outer one is.
class Deadline {
 public:
  Deadline(const Run& outer, double seconds)
      : outer_(outer), seconds_(seconds), watcher_([this](const std::stop_token& end) { watch(end); }) {}

  /// The last task's Run is void from now on.
  Run start() {
    const std::scoped_lock lock(mutex_);
    if (!alarm_ || alarm_->stop_requested()) alarm_.emplace(outer_);
    since_start_.restart();
    return {outer_.threads, outer_.memory, &*alarm_};
  }

 private:
  struct Alarm : Monitor {
    explicit Alarm(const Run& run) : outer(run) {}
    void notice(std::string_view text) override { outer.notice(text); }
    Run outer;
  };

  void watch(const std::stop_token& end) {
    constexpr std::chrono::milliseconds kPause{5};
    std::condition_variable_any never;
    for (std::unique_lock lock(mutex_); !never.wait_for(lock, end, kPause, [&] { return end.stop_requested(); });) {
      if (alarm_ && (since_start_.seconds() > seconds_ || outer_.stop_requested())) alarm_->request_stop();
    }
  }

  Run outer_;
  double seconds_;
  std::mutex mutex_;
  std::optional<Alarm> alarm_;
  Stopwatch since_start_;
  std::jthread watcher_;
};

}  // namespace isotype::survey
