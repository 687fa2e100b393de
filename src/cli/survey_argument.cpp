#include "cli/survey_argument.hpp"

#include <filesystem>

#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::cli {

std::vector<Parameter> with_survey(std::vector<Parameter> own) {
  own.insert(own.begin(), {"SURVEY", "", "an HDF5 file from `isotype sweep`"});
  own.push_back({"--partial", "", "read what a sweep that has not finished has saved so far"});
  return own;
}

survey::SurveyReader survey_of(const Arguments& arguments) {
  const std::string path = arguments.text("SURVEY");
  if (std::error_code absent; std::filesystem::equivalent(path, arguments.output(), absent)) {
    fail("-o {} would replace the survey itself; name another file", excerpt(arguments.output()));
  }
  survey::SurveyReader reader(path, arguments.has("--partial"));
  const survey::SurveyInfo& info = reader.info();
  if (info.rows < info.definition.groups) {
    fmt::print(stderr, "isotype: {} is {}: it holds {} of {} groups\n", excerpt(path),
               info.finished ? "one shard" : "not finished", info.rows, info.definition.groups);
  }
  return reader;
}

}  // namespace isotype::cli
