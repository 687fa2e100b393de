#include "batch/ranks.hpp"

#include <fmt/core.h>
#include <mpi.h>
#include <omp.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <thread>

#include "support/errors.hpp"

namespace isotype::batch {
namespace {

/// Unwinds a rank whose failure, or whose neighbour's, is reported by another.
struct ReportedElsewhere : std::exception {};

const char* environment(const char* name) { return std::getenv(name); }

long count_in(const char* variable) {
  const char* text = environment(variable);
  return text == nullptr ? 0 : std::strtol(text, nullptr, 10);
}

/// MPI's own waiting spins, and would take a CPU from the rank that is being waited for.
int least_of_all(int value) {
  int least = 0;
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallreduce(&value, &least, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD, &request);
  for (int done = 0, tries = 0; done == 0; ++tries) {
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    if (done == 0 && tries > 100) std::this_thread::sleep_for(std::chrono::microseconds(100));
  }
  return least;
}

void warn_of_srun_without_mpi() {
  if (count_in("SLURM_STEP_NUM_TASKS") > 1 && count_in("SLURM_PROCID") == 0) {
    fmt::print(stderr, "isotype: srun started its tasks without MPI, so each works alone; give it --mpi=pmix\n");
  }
}

}  // namespace

bool launched_as_ranks() {
  if (environment("OMPI_COMM_WORLD_SIZE") != nullptr) return count_in("OMPI_COMM_WORLD_SIZE") > 1;
  if (environment("PMI_SIZE") != nullptr) return count_in("PMI_SIZE") > 1;
  return environment("PMIX_RANK") != nullptr && count_in("SLURM_STEP_NUM_TASKS") != 1;
}

void Ranks::together(const std::function<void()>& step) {
  if (size_ == 1) {
    step();
    return;
  }
  std::exception_ptr failure;
  try {
    step();
  } catch (...) {
    failure = std::current_exception();
  }
  const int first_to_fail = least_of_all(failure ? rank_ : size_);
  if (first_to_fail == size_) return;
  failing_together_ = true;
  if (first_to_fail == rank_) std::rethrow_exception(failure);
  throw ReportedElsewhere();
}

void Ranks::broadcast(std::string& text) const {
  if (size_ == 1) return;
  std::uint64_t length = text.size();
  MPI_Bcast(&length, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
  text.resize(length);
  constexpr std::uint64_t step = 1U << 30U;
  for (std::uint64_t first = 0; first < length; first += step) {
    MPI_Bcast(text.data() + first, static_cast<int>(std::min(step, length - first)), MPI_CHAR, 0, MPI_COMM_WORLD);
  }
}

std::vector<std::uint64_t> Ranks::gather(std::uint64_t value) const {
  std::vector<std::uint64_t> values(static_cast<std::size_t>(size_), value);
  if (size_ > 1) MPI_Allgather(&value, 1, MPI_UINT64_T, values.data(), 1, MPI_UINT64_T, MPI_COMM_WORLD);
  return values;
}

void Ranks::abort(int status) const {
  static_cast<void>(std::fflush(nullptr));
  if (size_ > 1) MPI_Abort(MPI_COMM_WORLD, status);
  std::_Exit(status);
}

void run_on_ranks(const std::function<void(Ranks&)>& work) {
  Ranks ranks;
  if (!launched_as_ranks()) {
    warn_of_srun_without_mpi();
    work(ranks);
    return;
  }
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &ranks.rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks.size_);
  try {
    work(ranks);
  } catch (const ReportedElsewhere&) {
    // The launcher takes the job's status from the rank that reports, and would kill it before it has
    // printed if this one failed first.
  } catch (const std::exception& error) {
    if (ranks.size_ > 1 && !ranks.failing_together_) {
      fmt::print(stderr, "isotype: rank {}: {}\n", ranks.rank_, error.what());
      ranks.abort(dynamic_cast<const InputError*>(&error) != nullptr ? 2 : 1);
    }
    MPI_Finalize();
    throw;
  }
  MPI_Finalize();
}

void warn_if_starved(const Ranks& ranks, int threads) {
  if (ranks.is_root() && environment("OMPI_COMM_WORLD_SIZE") != nullptr && threads > omp_get_num_procs()) {
    fmt::print(stderr,
               "isotype: each rank has {} threads but may use only {} of the CPUs; give mpirun "
               "--map-by slot:PE={} or --bind-to none\n",
               threads, omp_get_num_procs(), threads);
  }
}

}  // namespace isotype::batch
