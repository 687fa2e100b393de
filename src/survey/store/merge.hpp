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

struct MergeOutcome {
  std::uint64_t groups = 0;
  bool was_finished = false;
};

/// Joins all N shards of a survey, given in any order, into the file that one sweep would have written.
/// Throws InputError if one is missing, repeated, unfinished, damaged or of another survey.
MergeOutcome merge_shards(const std::vector<std::string>& shards, const std::string& output, bool overwrite,
                          const Run& run);

}  // namespace isotype::survey
