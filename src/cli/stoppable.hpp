#pragma once

#include <fmt/core.h>

#include "batch/stop.hpp"

namespace isotype::cli {

/// Runs work that answers SIGTERM, SIGINT and SIGUSR1 by throwing batch::Stopped, and returns the exit status.
template <class Work>
int run_stoppable(Work work) {
  batch::listen_for_stop();
  try {
    work();
  } catch (const batch::Stopped& stopped) {
    fmt::print(stderr, "isotype: {}\n", stopped.what());
    return batch::Stopped::kStatus;
  }
  return 0;
}

}  // namespace isotype::cli
