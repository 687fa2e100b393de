#pragma once

#include <string>
#include <string_view>

#include "survey/store/survey_files.hpp"

namespace isotype::survey {

/// One HTML page with a survey's distributions, its extreme groups and how it was made. The page has no
/// script and loads nothing. `name` is what its heading calls the survey.
std::string survey_report(SurveyFiles& files, std::string_view name, const Run& run);

}  // namespace isotype::survey
