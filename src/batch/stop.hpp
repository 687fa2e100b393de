#pragma once

#include <stdexcept>

namespace isotype::batch {

/// From now on SIGTERM, SIGINT and SIGUSR1 only ask the process to stop, and a write beyond the limit on
/// file size fails instead of killing it. Call it before the work, which then polls `stop_requested`.
void listen_for_stop();

/// From any thread; it costs one load.
bool stop_requested();

/// Thrown by work that has stopped on request, and has saved what it can. The exit status is 75.
class Stopped : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  static constexpr int kStatus = 75;
};

}  // namespace isotype::batch
