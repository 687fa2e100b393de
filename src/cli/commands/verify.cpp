#include <isotype/survey.hpp>

#include <cerrno>
#include <cstring>

#include "cli/group_argument.hpp"
#include "support/errors.hpp"

namespace isotype::cli::verify_command {
namespace {

constexpr std::size_t kMostFaultsShown = 20;

int run(const Arguments& arguments) {
  const std::string path = arguments.text("FILE");
  const Verdict verdict = verify({path, catalog_location_of(arguments)}, arguments.options());
  const std::size_t shown = std::min(verdict.faults.size(), kMostFaultsShown);
  for (std::size_t k = 0; k < shown; ++k) fmt::print(stderr, "isotype: {}\n", verdict.faults[k]);
  if (shown < verdict.faults.size()) fmt::print(stderr, "isotype: and {} more faults\n", verdict.faults.size() - shown);
  if (shown > 0) return 1;

  fmt::print("{}: {} hold\n", path, verdict.checked);
  if (std::fflush(stdout) != 0) fail<RunError>("cannot write standard output: {}", std::strerror(errno));
  return 0;
}

const Registration registration({
    .name = "verify",
    .rank = 54,
    .summary = "Checks a stored result against its checksums and laws",
    .example = "isotype verify survey.h5",
    .parameters = with_catalog({{"FILE", "", "Any HDF5 file that isotype wrote"}, threads_option()}),
    .run = run,
});

}  // namespace
}  // namespace isotype::cli::verify_command
