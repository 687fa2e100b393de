#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "survey/store/survey_file.hpp"

namespace isotype::survey {

/// Files of one survey, parts or shards, read as one: each unit once, by rising number.
class SurveyFiles {
 public:
  /// Throws InputError if they belong to different surveys. There is at least one path.
  explicit SurveyFiles(std::vector<std::string> paths);

  /// Of all the files together. Unless they are all of one shard, its shard is the whole survey.
  const SurveyInfo& info() const { return info_; }
  /// The shard of each path.
  const std::vector<Shard>& shards() const { return shards_; }
  std::size_t unit_count() const { return sources_.size(); }

  /// As SurveyFile::read. It is fastest with `index` rising.
  void read(std::size_t index, UnitDepth depth, SurveyUnit& unit);

 private:
  struct Source {
    UnitRecord record;
    std::size_t file = 0;
    std::size_t place = 0;
  };
  struct OpenFile {
    std::size_t file = 0;
    std::unique_ptr<SurveyFile> contents;
  };

  void include(std::size_t file);
  SurveyFile& open(std::size_t file);

  std::vector<std::string> paths_;
  SurveyInfo info_;
  std::vector<Shard> shards_;
  std::vector<Source> sources_;
  std::vector<std::size_t> last_uses_;  ///< Per file, the last index that it serves.
  std::vector<OpenFile> open_;
};

/// Where a survey lies or will lie: `path` with its symbolic links followed, whether or not they lead to a file.
std::string survey_target(const std::string& path);

/// The folder beside a survey that holds its parts until it is finished.
std::string parts_folder(const std::string& survey);

/// The saved parts in that folder, sorted by name. None if there is no such folder.
std::vector<std::string> saved_parts(const std::string& survey);

/// The file at `path`, or with `partial` the saved parts of the sweep that will write it. Throws InputError
/// for a survey that is not finished, unless `partial` is set.
SurveyFiles open_survey(const std::string& path, bool partial);

/// Fills the rows' names and messages from the unit's arrays, if the survey is of a list.
void unpack_list(const SurveyDefinition& definition, SurveyUnit& unit);

}  // namespace isotype::survey
