#include <isotype/survey.hpp>

#include "cli/command.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::cli::merge_command {
namespace {

int run(const Arguments& arguments) {
  arguments.terminal().stop_on_signals();
  const SurveyOutcome outcome =
      merge({arguments.list("SHARD"), arguments.output(), arguments.has("--overwrite")}, arguments.options());
  fmt::print(stderr, "{}{} {} groups\n", arguments.output(), outcome.was_finished ? " is finished already, with" : ":",
             with_commas(outcome.groups));
  return 0;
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
}  // namespace isotype::cli::merge_command
