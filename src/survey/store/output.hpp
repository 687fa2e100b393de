#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "survey/store/folder_lock.hpp"
#include "survey/store/survey_file.hpp"

namespace isotype::survey {

/// Which units of a survey are done, and what is to be said of their rows.
struct DoneUnits {
  std::vector<bool> has;  ///< By number.
  std::uint64_t rows = 0;
  std::uint64_t not_ok = 0;
  /// The rows that are too-large only for the memory that their run had, and the GROUP of one.
  std::uint64_t short_of_memory = 0;
  std::string example;

  /// A unit counts once.
  void add(const SurveyDefinition& definition, SurveyUnit& unit);
};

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
  /// Whether the whole survey was there already, and passed every checksum. Then nothing may be written.
  bool finished() const { return finished_; }
  /// At first what earlier runs have saved.
  DoneUnits& done() { return done_; }

  /// A name in the folder that no part has.
  std::string new_part_path() const;
  /// Gives a part that holds every unit the survey's name, and removes the other parts.
  void publish(const std::string& part);

 private:
  /// What a file holds instead of this survey, in words. Or nothing if it belongs to it, and then its units are done.
  std::optional<std::string> take_up(SurveyFile& file);
  void examine_output();
  void examine_parts();
  void remove_if_overwriting(const std::string& path, const std::string& contents) const;
  void remove_leftovers(bool parts_too) const;

  std::string name_;
  std::string target_;
  SurveyDefinition definition_;
  Shard shard_;
  bool overwrite_;
  Run run_;
  bool finished_ = false;
  std::optional<std::filesystem::perms> replaced_mode_;
  DoneUnits done_;
  std::optional<FolderLock> lock_;
};

}  // namespace isotype::survey
