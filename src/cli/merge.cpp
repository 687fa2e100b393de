#include "batch/survey/merge.hpp"

#include "batch/progress.hpp"
#include "cli/command.hpp"
#include "cli/stoppable.hpp"

namespace isotype::cli {
namespace {

void merge(const Arguments& arguments) {
  const std::vector<std::string> shards = arguments.list("SHARD");
  const batch::MergeOutcome outcome = batch::merge_shards(shards, arguments.output(), arguments.has("--overwrite"));
  fmt::print(stderr, "{}{} {} groups\n", arguments.output(), outcome.was_finished ? " is finished already, with" : ":",
             batch::with_commas(outcome.groups));
}

int run(const Arguments& arguments) {
  return run_stoppable([&] { merge(arguments); });
}

const Registration registration({
    .name = "merge",
    .rank = 51,
    .summary = "Joins the shards of a sweep into one survey",
    .example = "isotype merge shard-*.h5 -o survey.h5",
    .parameters = {{"SHARD...", "", "Every output of sweep --shard K/N, in any order"},
                   output_option(true),
                   {"--overwrite", "", "Replace an output that holds something else"}},
    .run = run,
});

}  // namespace
}  // namespace isotype::cli
