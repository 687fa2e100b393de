#pragma once

#include "cli/command.hpp"
#include "survey/store/reader.hpp"

namespace isotype::cli {

/// The positional SURVEY and --partial, with a command's own parameters.
std::vector<Parameter> with_survey(std::vector<Parameter> own);

/// Says on standard error if the file holds only some of its survey's rows. Refuses an -o that names the survey.
survey::SurveyReader survey_of(const Arguments& arguments);

}  // namespace isotype::cli
