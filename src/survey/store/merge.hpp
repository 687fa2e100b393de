#pragma once

#include <string>
#include <vector>

#include "survey/store/output.hpp"
#include "survey/store/survey_files.hpp"

namespace isotype::survey {

/// Writes the units of `files` in their order as a new part of the output, and returns its path. Columns are
/// coded again, and arrays are copied as they are. Throws Stopped on request, and leaves nothing behind then.
std::string join_into_part(SurveyFiles& files, UnitDepth depth, const SurveyOutput& output, const Run& run,
                           bool show_progress);

/// Joins all N shards of a survey, given in any order, into the file that one sweep would have written.
/// Throws InputError if one is missing, repeated, unfinished, damaged or of another survey.
SurveyOutcome merge_shards(const MergeRequest& request, const Run& run);

}  // namespace isotype::survey
