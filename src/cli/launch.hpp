#pragma once

#include "cli/command.hpp"
#include "support/ranks.hpp"

namespace isotype::cli {

/// Runs `work` on the ranks that mpirun or srun started, and else on this process alone, without loading MPI. Once in
/// a process. An exception from Ranks::together leaves this call on one rank, and the others return. Any other is
/// printed, and aborts the job with its status. Ranks whose arguments differ are refused. ISOTYPE_USE_MPI=yes or no
/// overrides what the launcher's variables say.
void run_on_ranks(const Arguments& arguments, FunctionRef<void(Ranks&)> work);

/// Says so on standard error if the launcher bound this rank to fewer CPUs than it has threads.
void warn_if_starved(const Ranks& ranks, int threads);

}  // namespace isotype::cli
