#include "support/threads.hpp"

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <exception>

#include "support/errors.hpp"
#include "support/system_limits.hpp"

namespace isotype {

int resolve_threads(int threads) {
  if (threads < 0) fail("{} is no number of threads; give 1 or more, or 0 for the default", threads);
  if (threads > 0) return threads;
  // OpenMP counts the CPUs that the process may run on, but a container often pays for far fewer.
  static const std::uint64_t quota = std::getenv("OMP_NUM_THREADS") != nullptr ? kUnlimited : cpu_quota();
  return static_cast<int>(std::min<std::uint64_t>(omp_get_max_threads(), quota));
}

void parallel_runs(std::size_t count, std::size_t grain, int threads, RangeBody body) {
  const std::size_t runs = (count + grain - 1) / grain;
  const auto team = static_cast<int>(std::min<std::size_t>(resolve_threads(threads), runs));
  if (team <= 1) {
    for (std::size_t begin = 0; begin < count; begin += grain) body(begin, std::min(count, begin + grain));
    return;
  }
  std::atomic<std::size_t> next = 0;
  std::size_t failed_run = runs;
  std::exception_ptr failure;
#pragma omp parallel num_threads(team)
  for (std::size_t run = next++; run < runs; run = next++) {
    try {
      body(run * grain, std::min(count, (run + 1) * grain));
    } catch (...) {
      next = runs;
#pragma omp critical(isotype_parallel_runs)
      if (run < failed_run) {
        failed_run = run;
        failure = std::current_exception();
      }
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace isotype
