#pragma once

#include <cstddef>

#include "support/function_ref.hpp"

namespace isotype {

/// The count asked for, or for 0 the default: OMP_NUM_THREADS, else the CPUs that the process may use, within its
/// quota.
int resolve_threads(int threads);

using RangeBody = FunctionRef<void(std::size_t begin, std::size_t end)>;

/// Calls body(begin, end) on runs of `grain` items that cover 0 .. count - 1, handed to the threads as they fall idle.
/// After an exception no further run starts, and the exception of the earliest run is thrown again to the caller.
/// Work that has a Run calls Run::parallel instead.
void parallel_runs(std::size_t count, std::size_t grain, int threads, RangeBody body);

}  // namespace isotype
