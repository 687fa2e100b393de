// The table of a survey: one row per group.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "survey/store/degree_patterns.hpp"

namespace isotype::survey {

/// The values are stored in files.
enum class GroupStatus : std::uint8_t {
  ok,
  not_supersolvable,  ///< Only with --field, which needs a supersolvable group.
  too_large,
  bad_input,
  modular,  ///< With --field: the characteristic divides the group's order.
};
inline constexpr std::array<std::string_view, 5> kStatusNames{"ok", "not-supersolvable", "too-large", "bad-input",
                                                              "modular"};

enum class SurveyColumn : std::uint8_t {
  order,
  id,
  status,
  supersolvable,
  classes,
  degrees,
  exponent,
  centre,
  orthogonal,
  symplectic,
  rational,
  faithful,
  conductor,
  faithful_degree,
  field_degrees,
  root_order,
};
inline constexpr std::size_t kSurveyColumnCount = 16;

/// What a column's integers mean.
enum class ColumnKind : std::uint8_t {
  number,
  truth,
  status,   ///< A GroupStatus.
  pattern,  ///< A number in SurveyRows::patterns.
};

struct SurveyColumnInfo {
  SurveyColumn column;
  std::string_view name;
  ColumnKind kind;
  std::string_view option;  ///< The option of `sweep` that adds it. Empty if every survey has it.
};

inline constexpr std::array<SurveyColumnInfo, kSurveyColumnCount> kSurveyColumns{{
    {SurveyColumn::order, "order", ColumnKind::number, ""},
    {SurveyColumn::id, "id", ColumnKind::number, ""},
    {SurveyColumn::status, "status", ColumnKind::status, ""},
    {SurveyColumn::supersolvable, "supersolvable", ColumnKind::truth, ""},
    {SurveyColumn::classes, "classes", ColumnKind::number, ""},
    {SurveyColumn::degrees, "degrees", ColumnKind::pattern, ""},
    {SurveyColumn::exponent, "exponent", ColumnKind::number, "--columns all"},
    {SurveyColumn::centre, "centre", ColumnKind::number, "--columns all"},
    {SurveyColumn::orthogonal, "orthogonal", ColumnKind::number, "--columns all"},
    {SurveyColumn::symplectic, "symplectic", ColumnKind::number, "--columns all"},
    {SurveyColumn::rational, "rational", ColumnKind::number, "--columns all"},
    {SurveyColumn::faithful, "faithful", ColumnKind::number, "--columns all"},
    {SurveyColumn::conductor, "conductor", ColumnKind::number, "--columns all"},
    {SurveyColumn::faithful_degree, "faithful_degree", ColumnKind::number, "--columns all"},
    {SurveyColumn::field_degrees, "field_degrees", ColumnKind::pattern, "--field Q"},
    {SurveyColumn::root_order, "root_order", ColumnKind::number, "--matrices"},
}};

/// Consecutive rows, column by column. A column that the survey lacks is empty. Unless a row's status is ok,
/// its columns from `classes` on are 0.
struct SurveyRows {
  std::array<std::vector<std::uint64_t>, kSurveyColumnCount> columns;
  DegreePatterns patterns;
  /// For --groups only: each row's line as given, and why it is not ok.
  std::vector<std::string> names;
  std::vector<std::string> messages;

  std::size_t size() const { return columns.front().size(); }
  std::vector<std::uint64_t>& operator[](SurveyColumn column) { return columns.at(static_cast<std::size_t>(column)); }
  const std::vector<std::uint64_t>& operator[](SurveyColumn column) const {
    return columns.at(static_cast<std::size_t>(column));
  }

  /// A GROUP that names the row: "128.134", or the line as given.
  std::string group(std::size_t row) const;
  /// The cause of a listed group's status. Else empty.
  std::string_view message(std::size_t row) const;
};

}  // namespace isotype::survey
