#include <isotype/survey.hpp>

#include <unistd.h>

#include <filesystem>

#include "cli/survey_argument.hpp"
#include "support/errors.hpp"

namespace isotype::cli::report_command {
namespace {

int run(const Arguments& arguments) {
  const std::filesystem::path survey = arguments.text("SURVEY");
  // HTML is of no use on a terminal.
  const bool beside = arguments.output().empty() && isatty(STDOUT_FILENO) != 0;
  Output output = arguments.destination();
  if (beside) output.path = survey.parent_path() / (survey.stem().string() + "-report.html");
  write_report({survey, arguments.has("--partial")}, output, arguments.options());
  if (beside) fmt::print(stderr, "wrote {}\n", output.path);
  return 0;
}

const Registration registration({
    .name = "report",
    .rank = 53,
    .summary = "Write one HTML page about a survey: charts, extreme groups, and how it was made",
    .example = "isotype report survey.h5 -o survey.html",
    .parameters = with_survey({
        format_option({"html"}),
        {"-o,--output", "FILE", "by default standard output, or SURVEY-report.html if that is a terminal"},
    }),
    .run = run,
});

}  // namespace
}  // namespace isotype::cli::report_command
