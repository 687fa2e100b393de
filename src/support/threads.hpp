#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace isotype {

/// The count asked for, or for 0 the default: OMP_NUM_THREADS, else the CPUs that the process may use.
int resolve_threads(int threads);

/// Calls body(begin, end) on runs of `grain` items that cover 0 .. count - 1, handed to the threads as they fall idle.
/// After an exception no further run starts, and the exception of the earliest run is thrown again to the caller.
void parallel_runs(std::size_t count, std::size_t grain, int threads,
                   const std::function<void(std::size_t begin, std::size_t end)>& body);

/// How long work tells its progress. May be empty; is called from one thread at a time.
using ProgressCallback = std::function<void(std::uint64_t done, std::uint64_t total)>;

}  // namespace isotype
