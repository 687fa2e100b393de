#pragma once

namespace isotype {

struct Options {
  /// 0 follows OMP_NUM_THREADS, else the CPUs that the process may use. Results never depend on it.
  int threads = 0;
};

}  // namespace isotype
