#pragma once

#include <string>
#include <vector>

#include "support/run.hpp"
#include "survey/store/survey_file.hpp"

namespace isotype::survey {

/// Files of one survey, parts or shards, read as one: each unit once, by rising number.
class SurveyFiles {
 public:
  /// Throws InputError if they belong to different surveys. There is at least one path.
  explicit SurveyFiles(const std::vector<std::string>& paths);

  /// Of all the files together. Unless they are all of one shard, its shard is the whole survey.
  const SurveyInfo& info() const { return info_; }
  /// One for each path.
  const std::vector<SurveyFile>& files() const { return files_; }

  SurveyFile& file(std::size_t place) { return files_[place]; }

  /// Where a unit lies. Of several files that have it, the first counts.
  struct Source {
    std::uint64_t number = 0;
    std::size_t file = 0;
    std::size_t place = 0;
  };
  /// By index.
  const std::vector<Source>& sources() const { return sources_; }
  const UnitRecord& record(std::size_t index) const {
    return files_[sources_[index].file].records()[sources_[index].place];
  }

  /// The unit at an index below info().units, valid until the next call. A pattern keeps its number from one call to
  /// the next. It is fastest with the index rising.
  SurveyUnit& read(std::size_t index, UnitDepth depth);
  /// Every pattern met so far.
  const Patterns& patterns() const { return unit_.rows.patterns; }

 private:
  SurveyInfo info_;
  std::vector<SurveyFile> files_;
  std::vector<Source> sources_;
  std::vector<std::size_t> last_uses_;  ///< Per file, the last index that it serves.
  std::vector<std::size_t> open_;
  SurveyUnit unit_;
};

/// The folder beside a survey that holds its parts until it is finished.
std::string parts_folder(const std::string& survey);

/// The saved parts in that folder, sorted by name. None if there is no such folder.
std::vector<std::string> saved_parts(const std::string& survey);

/// The file at `path`, or with `partial` the saved parts of the sweep that will write it. Throws InputError
/// for a survey that is not finished, unless `partial` is set.
SurveyFiles open_survey(const std::string& path, bool partial = false);

}  // namespace isotype::survey
