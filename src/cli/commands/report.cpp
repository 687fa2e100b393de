#include "survey/report/report.hpp"

#include <unistd.h>

#include <filesystem>

#include "cli/command.hpp"
#include "cli/survey_argument.hpp"
#include "formats/text/text_output.hpp"

namespace isotype::cli::report_command {
namespace {

int run(const Arguments& arguments) {
  arguments.format({"html"});
  survey::SurveyReader reader = survey_of(arguments);
  const std::filesystem::path survey = arguments.text("SURVEY");
  // HTML is of no use on a terminal.
  const bool beside = arguments.output().empty() && isatty(STDOUT_FILENO) != 0;
  const std::string path = beside ? survey.parent_path() / (survey.stem().string() + "-report.html")
                                  : std::filesystem::path(arguments.output());
  formats::TextOutput output(path);
  output.write(survey::survey_report(reader, survey.filename().string()));
  output.finish();
  if (beside) fmt::print(stderr, "wrote {}\n", path);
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
