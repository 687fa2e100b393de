#include "cli/launch.hpp"

#include <dlfcn.h>
#include <omp.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <memory>

#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::cli {
namespace {

bool is_set(const char* variable) { return std::getenv(variable) != nullptr; }

long count_in(const char* variable) {
  const char* text = std::getenv(variable);
  return text == nullptr ? 0 : std::strtol(text, nullptr, 10);
}

/// What the launcher's variables say of this process: the ranks are at least so many.
long least_launched_ranks() {
  if (is_set("OMPI_COMM_WORLD_SIZE")) return count_in("OMPI_COMM_WORLD_SIZE");
  if (is_set("PMI_SIZE")) return count_in("PMI_SIZE");
  if (is_set("PMIX_RANK")) return std::max(count_in("PMIX_RANK") + 1, count_in("SLURM_STEP_NUM_TASKS"));
  return std::max({count_in("PALS_RANKID") + 1, count_in("PALS_LOCAL_SIZE"), count_in("ALPS_APP_PE") + 1});
}

bool wants_mpi() {
  const std::string_view choice = is_set("ISOTYPE_USE_MPI") ? std::getenv("ISOTYPE_USE_MPI") : "";
  if (choice == "yes" || choice == "no") return choice == "yes";
  if (!choice.empty() && choice != "auto") fail("ISOTYPE_USE_MPI={}: give yes, no or auto", excerpt(choice));
  if (is_set("OMPI_COMM_WORLD_SIZE") || is_set("PMI_SIZE")) return least_launched_ranks() > 1;
  // These launchers do not tell the first rank whether there are others.
  if (is_set("PMIX_RANK")) return count_in("SLURM_STEP_NUM_TASKS") != 1;
  if (is_set("PALS_RANKID") || is_set("ALPS_APP_PE")) return true;
  if (count_in("SLURM_STEP_NUM_TASKS") > 1 && count_in("SLURM_PROCID") == 0) {
    fmt::print(stderr, "isotype: srun started its tasks without MPI, so each works alone; give it --mpi=pmix\n");
  }
  return false;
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

/// One line for each parameter, but for those that tell what a rank may use and where its node keeps things.
std::string shared_arguments(const Arguments& arguments) {
  constexpr std::array kOwn{"--threads", "--memory", "--scratch", "--catalog", "--gap"};
  std::string lines;
  for (const auto& [name, values] : arguments.values()) {
    if (std::find(kOwn.begin(), kOwn.end(), name) != kOwn.end()) continue;
    lines += name;
    for (const std::string& value : values) lines.append(value.empty() ? "" : " ").append(value);
    lines += '\n';
  }
  return lines;
}

void require_same_arguments(const Arguments& arguments, Ranks& ranks) {
  std::error_code unknown;
  const std::string own = shared_arguments(arguments);
  std::string first = own;
  std::string first_folder = std::filesystem::current_path(unknown);
  ranks.broadcast(first);
  ranks.broadcast(first_folder);
  ranks.together([&] {
    const auto refuse = [&](std::string_view here, std::string_view there) {
      fail(
          "the ranks' arguments differ: rank {} has {} where rank 0 has {}. Ranks share one job; for one job each, "
          "set ISOTYPE_USE_MPI=no",
          ranks.rank(), here, there);
    };
    if (own != first) {
      const auto place = std::mismatch(own.begin(), own.end(), first.begin(), first.end()).first - own.begin();
      const std::size_t start = own.substr(0, place).rfind('\n') + 1;
      const auto line = [&](const std::string& text) {
        return excerpt(text.substr(start, text.find('\n', start) - start));
      };
      refuse(line(own), line(first));
    }
    // A node that lacks the folder starts its ranks elsewhere, and a sweep needs nothing from it.
    if (std::filesystem::exists(first_folder, unknown) && !std::filesystem::equivalent(first_folder, ".", unknown)) {
      refuse("the working folder " + std::filesystem::current_path(unknown).string(), first_folder);
    }
  });
}

}  // namespace

void run_on_ranks(const Arguments& arguments, FunctionRef<void(Ranks&)> work) {
  const long launched = least_launched_ranks();  // before MPI sets variables of its own
  const std::unique_ptr<Transport> transport = wants_mpi() ? start_mpi() : nullptr;
  if (transport && transport->size() == 1 && launched > 1) {
    // Under another MPI's launcher each process would do all the work, and all would write one output.
    fail(
        "the launcher started several ranks, but the MPI that isotype was built with sees only this one. Use that "
        "MPI's own mpirun or srun --mpi plugin, or build with the launcher's MPI; for one job each, set "
        "ISOTYPE_USE_MPI=no");
  }
  Ranks ranks(transport.get());
  try {
    if (ranks.size() > 1) require_same_arguments(arguments, ranks);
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
