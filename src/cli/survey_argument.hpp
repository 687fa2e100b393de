#pragma once

#include "cli/command.hpp"

namespace isotype::cli {

/// The positional SURVEY, --partial and --threads, with a command's own parameters.
inline std::vector<Parameter> with_survey(std::vector<Parameter> own) {
  own.insert(own.begin(), {"SURVEY", "", "an HDF5 file from `isotype sweep`"});
  own.push_back({"--partial", "", "read what a sweep that has not finished has saved so far"});
  own.push_back(threads_option());
  return own;
}

}  // namespace isotype::cli
