#include "cli/launch.hpp"

#include <dlfcn.h>
#include <omp.h>

#include <cstdlib>
#include <filesystem>
#include <memory>

#include "support/errors.hpp"

namespace isotype::cli {
namespace {

bool is_set(const char* variable) { return std::getenv(variable) != nullptr; }

long count_in(const char* variable) {
  const char* text = std::getenv(variable);
  return text == nullptr ? 0 : std::strtol(text, nullptr, 10);
}

bool launched_as_ranks() {
  if (is_set("OMPI_COMM_WORLD_SIZE")) return count_in("OMPI_COMM_WORLD_SIZE") > 1;
  if (is_set("PMI_SIZE")) return count_in("PMI_SIZE") > 1;
  return is_set("PMIX_RANK") && count_in("SLURM_STEP_NUM_TASKS") != 1;
}

/// The module lies beside the program in a build tree, and among the libraries once it is installed.
std::unique_ptr<Transport> start_mpi() {
  const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  std::filesystem::path path = folder / ISOTYPE_MPI_MODULE;
  if (!exists(path)) path = (folder / ISOTYPE_MODULE_FOLDER / ISOTYPE_MPI_MODULE).lexically_normal();
  // MPI loads modules of its own, which look for its symbols.
  void* module = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL);
  void* start = module == nullptr ? nullptr : dlsym(module, "isotype_start_mpi");
  if (start == nullptr) fail<RunError>("cannot load the program's MPI module: {}", dlerror());
  return std::unique_ptr<Transport>(reinterpret_cast<Transport* (*)()>(start)());
}

}  // namespace

void run_on_ranks(FunctionRef<void(Ranks&)> work) {
  const std::unique_ptr<Transport> transport = launched_as_ranks() ? start_mpi() : nullptr;
  if (!transport && count_in("SLURM_STEP_NUM_TASKS") > 1 && count_in("SLURM_PROCID") == 0) {
    fmt::print(stderr, "isotype: srun started its tasks without MPI, so each works alone; give it --mpi=pmix\n");
  }
  Ranks ranks(transport.get());
  try {
    work(ranks);
  } catch (const ReportedElsewhere&) {
    // The launcher takes the job's status from the rank that reports, and would kill it before it has
    // printed if this one failed first.
  } catch (const std::exception& error) {
    if (ranks.size() == 1 || ranks.failed_together()) throw;
    fmt::print(stderr, "isotype: rank {}: {}\n", ranks.rank(), error.what());
    ranks.abort(dynamic_cast<const InputError*>(&error) != nullptr ? 2 : 1);
  }
}

void warn_if_starved(const Ranks& ranks, int threads) {
  if (ranks.is_root() && is_set("OMPI_COMM_WORLD_SIZE") && threads > omp_get_num_procs()) {
    fmt::print(stderr,
               "isotype: each rank has {} threads but may use only {} of the CPUs; give mpirun "
               "--map-by slot:PE={} or --bind-to none\n",
               threads, omp_get_num_procs(), threads);
  }
}

}  // namespace isotype::cli
