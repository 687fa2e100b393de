#pragma once

#include "support/run.hpp"

namespace isotype {

/// One call through the front door: its Run, and its memory bound on the calling thread.
struct Call {
  explicit Call(const Options& options) : run(Run::of(options)), scope(run.memory) { run.check_stop(); }

  Run run;
  MemoryScope scope;
};

}  // namespace isotype
