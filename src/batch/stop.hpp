#pragma once

#include <stdexcept>

namespace isotype::batch {

/// From now on SIGTERM, SIGINT and SIGUSR1 only ask the process to stop, and a write beyond the limit on
/// file size fails instead of killing it. Call it before the work, which then polls `stop_requested`.
void listen_for_stop();

/// From any thread; it costs one load.
bool stop_requested();

}  // namespace isotype::batch
