#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "survey/store/layout.hpp"
#include "survey/store/numbering.hpp"
#include "survey/store/packed_array.hpp"

namespace isotype::survey {

/// Whether the status says that the work failed, rather than something of the group. Another run may do better.
inline bool is_failure(GroupStatus status) {
  return status == GroupStatus::too_large || status == GroupStatus::bad_input || status == GroupStatus::timed_out;
}

/// Consecutive rows, by the places of the survey's columns. Unless a row's status is ok, it is 0 from kClasses on.
struct SurveyRows {
  std::vector<std::vector<std::uint64_t>> columns;
  Patterns patterns;
  /// For --groups only: each row's GROUP as given, and why it is not ok. Filled by unpack_list.
  std::vector<std::string> names;
  std::vector<std::string> messages;

  std::size_t size() const { return columns.front().size(); }
  std::vector<std::uint64_t>& operator[](std::size_t place) { return columns[place]; }
  const std::vector<std::uint64_t>& operator[](std::size_t place) const { return columns[place]; }
  GroupStatus status(std::size_t row) const { return static_cast<GroupStatus>(columns[kStatus][row]); }
  /// A GROUP that names the row: "128.134", or as given.
  std::string group(std::size_t row) const;
};

/// A row of /units.
struct UnitRecord {
  std::uint64_t number = 0;
  std::uint64_t first_row = 0;  ///< In the whole survey.
  std::uint64_t rows = 0;
  std::uint64_t digest = 0;    ///< Its share of `matrices_digest`.
  std::uint64_t checksum = 0;  ///< Made by the thread that computed the unit, and never again.
  std::uint64_t groups = 0;    ///< With --keep more than its rows, and only then stored.
};

inline constexpr const char* kUnitGroupsPath = "units/groups";
inline constexpr std::array<std::pair<const char*, std::uint64_t UnitRecord::*>, 5> kUnitRecordFields{{
    {"units/number", &UnitRecord::number},
    {"units/first_row", &UnitRecord::first_row},
    {"units/rows", &UnitRecord::rows},
    {"units/digest", &UnitRecord::digest},
    {"units/checksum", &UnitRecord::checksum},
}};

/// The results for a run of consecutive groups: what is computed, sent, saved and merged as one.
struct SurveyUnit {
  UnitRecord record;
  SurveyRows rows;
  std::array<PackedArray, kSurveyArrayCount> arrays;

  PackedArray& operator[](SurveyArray array) { return arrays.at(static_cast<std::size_t>(array)); }
  const PackedArray& operator[](SurveyArray array) const { return arrays.at(static_cast<std::size_t>(array)); }
};

/// What some units hold.
struct UnitCounts {
  std::uint64_t units = 0;
  std::uint64_t groups = 0;
  std::uint64_t rows = 0;
  /// Of the rows, those that are not ok, the failures among them, and the failures for a limit of size or time.
  std::uint64_t not_ok = 0;
  std::uint64_t failures = 0;
  std::uint64_t cut_short = 0;

  static UnitCounts of(const SurveyUnit& unit);
  UnitCounts& operator+=(const UnitCounts& other);
};

/// Of the record's other fields, the columns, and each array's lengths and own checksum. It does not depend
/// on how the patterns are numbered.
std::uint64_t checksum_of(const SurveyDefinition& definition, const SurveyUnit& unit);

/// Fills the rows' names and messages from the unit's arrays, if the survey is of a list.
void unpack_list(const SurveyDefinition& definition, SurveyUnit& unit);

/// For the way from one rank to another.
void append_patterns(const Patterns& patterns, std::size_t first, std::vector<std::uint64_t>& words);
/// Numbers those that `words` begins with, and removes them from it.
void take_patterns(std::span<const std::uint64_t>& words, Patterns& patterns);
std::vector<std::uint64_t> to_words(const SurveyUnit& unit);
SurveyUnit unit_from_words(std::span<const std::uint64_t> words);

}  // namespace isotype::survey
