#pragma once

#include <string>
#include <string_view>

#include "survey/query/scan.hpp"

namespace isotype::survey {

/// One HTML page with a survey's distributions, its extreme groups and how it was made. The page has no
/// script and loads nothing. `name` is what its heading calls the survey.
std::string survey_report(Scan& scan, std::string_view name);

}  // namespace isotype::survey
