#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/atomic_file.hpp"
#include "survey/store/folder_lock.hpp"
#include "survey/store/survey_file.hpp"

namespace isotype::survey {

/// Which units of a survey are done, by their numbers.
struct DoneUnits {
  std::vector<bool> has;
  /// Those with a row that failed.
  std::vector<bool> has_failure;
  UnitCounts counts;

  /// A unit counts once.
  void add(const SurveyUnit& unit);
};

/// Where the parts of a survey go: all that a rank needs to write them.
struct PartFolder {
  /// The survey's, as the user gave it.
  std::string name;
  SurveyDefinition definition;
  Shard shard;

  /// A name in the folder that no part has.
  std::string new_part_path() const;
};

/// The claim of one run on the name of a survey, and on the folder of its parts.
class SurveyOutput {
 public:
  /// If the name holds another survey, whole or in part, or anything else, this throws InputError, or with
  /// `overwrite` removes it. Saved parts of this survey stay either way; damaged ones are removed.
  /// With `retry`, a finished survey that has failures may be published again.
  SurveyOutput(PartFolder folder, bool overwrite, bool retry, const Run& run);

  const PartFolder& folder() const { return folder_; }
  /// Whether the whole survey was there already, and passed every checksum.
  bool finished() const { return finished_; }
  /// What earlier runs have saved.
  const DoneUnits& done() const { return done_; }
  /// Of the shard, by rising number: those that are not done, and those with failures that no retry has saved yet.
  std::vector<std::uint64_t> missing_units() const;
  std::vector<std::uint64_t> units_to_retry() const;
  /// The numbers that the saved parts with long chunks give to patterns.
  const Patterns& patterns() const { return patterns_; }

  /// Gives a part that holds every unit the survey's name, and removes the other parts.
  void publish(const std::string& part);

 private:
  /// What a file holds instead of this survey, in words. Or nothing if it belongs to it, and then its units are done.
  std::optional<std::string> take_up(SurveyFile& file, DoneUnits& done);
  void examine_output();
  void examine_parts(DoneUnits& done);
  void remove_if_overwriting(const std::string& path, const std::string& contents) const;
  void remove_leftovers(bool parts_too) const;

  PartFolder folder_;
  std::string target_;
  bool overwrite_;
  Run run_;
  bool finished_ = false;
  std::optional<formats::FileRights> replaced_rights_;
  DoneUnits done_;
  std::vector<bool> is_retried_;
  Patterns patterns_;
  std::optional<FolderLock> lock_;
};

}  // namespace isotype::survey
