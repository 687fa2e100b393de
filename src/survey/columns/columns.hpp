// The columns of a survey. Each is one record in list.cpp, and everything else goes by its type.
#pragma once

#include <isotype/survey.hpp>

#include <array>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "facts/facts.hpp"
#include "survey/store/numbering.hpp"

namespace isotype::survey {

/// The values are stored in files.
enum class GroupStatus : std::uint8_t {
  ok,
  not_supersolvable,  ///< Only with --field, which needs a supersolvable group.
  too_large,
  bad_input,
  modular,  ///< With --field: the characteristic divides the group's order.
  timed_out,
};
inline constexpr std::array<std::string_view, 6> kStatusNames{"ok",        "not-supersolvable", "too-large",
                                                              "bad-input", "modular",           "timed-out"};

/// The places of the columns that every survey begins with.
enum BasicColumn : std::uint8_t { kOrder, kId, kStatus, kSupersolvable, kClasses, kDegrees };

/// The added column of a sweep over a library of permutation groups. Like `id` it names the group, so every row has it.
inline constexpr std::string_view kDegreeColumn = "degree";

/// What is computed and kept for each group.
struct SurveyOptions {
  bool matrices = false;
  bool characters = false;
  bool all_columns = false;
  bool verify = false;
  std::uint64_t field = 0;  ///< Q, or 0 without --field.
};

/// What a survey knows of one of its columns.
struct ColumnInfo {
  std::string name;
  ColumnType type = ColumnType::integer;
  std::string help = {};
  std::string title = {};  ///< Of its chart in a report, if that is not the help.
  std::size_t place = 0;
  bool is_implied = false;  ///< By the survey's options. Else the file lists it.

  bool is(ColumnType other) const { return type == other; }
};

/// Sorts the terms, joins those of one value, and drops the empty ones.
void normalize(Pattern& terms);

/// What a column's function has at hand, beside the facts.
struct CellContext {
  Run run;
  std::uint64_t field = 0;
  /// Owns the facts. While another owner holds them, the next group gets new ones.
  std::shared_ptr<facts::Facts> owner = {};
  std::string group = {};  ///< Its GROUP, in a survey with added columns.
  Patterns patterns = {};
  Pattern scratch = {};

  /// The cell for terms with each value once, rising.
  std::uint64_t pattern(const Pattern& terms) { return patterns.number(terms); }
};

/// Which surveys have a column. The first four are those of format version 1, and stay as they are.
enum class Presence : std::uint8_t { always, with_all, with_field, with_matrices, by_name };

struct ColumnRule {
  ColumnInfo info;
  /// Called for a group whose status is ok. Null for the columns before kClasses and for kDegreeColumn, which every row
  /// has.
  std::function<std::uint64_t(facts::Facts&, CellContext&)> value = {};
  facts::Needs needs = {};
  Presence presence = Presence::by_name;
  /// Where it is added: about its time over that of a basic row. It sets the size of units, so it never changes.
  std::uint64_t cost = 3;
};

/// In the order in which surveys hold them.
const std::vector<ColumnRule>& column_list();

/// A survey's columns, with their places: those that the options imply, those in `names` ("all", "exponent,centre"),
/// and the user's own. Sets `options.all_columns` if the names amount to that.
std::vector<ColumnRule> choose_columns(SurveyOptions& options, std::string_view names = {},
                                       const std::vector<ColumnRule>& own = {});

/// Of a list such as "order, id,degrees". Refuses an empty name.
std::vector<std::string_view> column_names(std::string_view list);

bool is_column_name(std::string_view name);

/// The option of `sweep` that gives a column.
std::string option_for(const ColumnRule& rule);

}  // namespace isotype::survey
