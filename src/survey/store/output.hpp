#pragma once

#include <optional>
#include <string>
#include <vector>

#include "survey/store/folder_lock.hpp"
#include "survey/store/survey_file.hpp"

namespace isotype::survey {

/// The claim of one run on the name of a survey, and on the folder of its parts.
class SurveyOutput {
 public:
  /// If the name holds another survey, whole or in part, or anything else, this throws InputError, or with
  /// `overwrite` removes it. Saved parts of this survey stay either way; damaged ones are removed.
  SurveyOutput(const std::string& path, SurveyDefinition definition, Shard shard, bool overwrite, const Run& run);

  /// As the user gave it.
  const std::string& name() const { return name_; }
  const SurveyDefinition& definition() const { return definition_; }
  Shard shard() const { return shard_; }
  /// Whether the whole survey was there already. Then nothing may be written.
  bool finished() const { return finished_; }

  /// A name in the folder that no part has.
  std::string new_part_path() const;
  /// Gives a part that holds every unit the survey's name, and removes the other parts.
  void publish(const std::string& part);

 private:
  /// What a file holds instead of this survey, in words, or nothing if it belongs to it.
  std::optional<std::string> foreign_contents(const SurveyFile& file) const;
  void examine_output();
  void examine_parts();
  void refuse_unless_overwriting(const std::string& contents) const;
  void remove_leftovers(bool parts_too) const;

  std::string name_;
  std::string target_;
  SurveyDefinition definition_;
  Shard shard_;
  bool overwrite_;
  bool finished_ = false;
  std::optional<FolderLock> lock_;
};

}  // namespace isotype::survey
