#pragma once

#include <string>
#include <vector>

#include "survey/store/output.hpp"
#include "survey/store/survey_files.hpp"

namespace isotype::survey {

/// Writes the units of `files` in their order as a new part, and returns its path. Arrays are copied as they are, and
/// so are long units unless the depth is `checked`; other columns are coded again. Throws Stopped on request, and
/// leaves nothing behind then.
std::string join_into_part(SurveyFiles& files, UnitDepth depth, const PartFolder& folder, bool long_chunks,
                           const Run& run);

/// Joins all N shards of a survey, given in any order, into the file that one sweep would have written.
/// Throws InputError if one is missing, repeated, unfinished, damaged or of another survey.
SurveyOutcome merge_shards(const MergeRequest& request, const Run& run);

}  // namespace isotype::survey
