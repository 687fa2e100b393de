#include "survey/verify/verify.hpp"

#include "cli/group_argument.hpp"
#include "formats/text/text_output.hpp"

namespace isotype::cli::verify_command {
namespace {

constexpr std::size_t kMostFaultsShown = 20;

int run(const Arguments& arguments) {
  const std::string path = arguments.text("FILE");
  const catalog::Catalog catalog(catalog_location_of(arguments));
  const survey::Verdict verdict = survey::verify_file(path, catalog, arguments.run());
  const std::size_t shown = std::min(verdict.faults.size(), kMostFaultsShown);
  for (std::size_t k = 0; k < shown; ++k) fmt::print(stderr, "isotype: {}\n", verdict.faults[k]);
  if (shown < verdict.faults.size()) fmt::print(stderr, "isotype: and {} more faults\n", verdict.faults.size() - shown);
  if (shown > 0) return 1;

  formats::TextOutput output;
  output.print("{}: {} hold\n", path, verdict.checked);
  output.finish();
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
