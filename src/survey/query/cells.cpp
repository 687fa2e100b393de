#include "survey/query/cells.hpp"

#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::survey {
namespace {

const ColumnInfo kGroupColumn{"group", ColumnType::text};
const ColumnInfo kMessageColumn{"message", ColumnType::text};

}  // namespace

const ColumnInfo* find_column(std::string_view name, const SurveyDefinition& survey) {
  if (name == kGroupColumn.name) return &kGroupColumn;
  if (name == kMessageColumn.name) return &kMessageColumn;
  if (const ColumnInfo* stored = survey.find(name)) return stored;
  std::vector<std::string_view> names{kGroupColumn.name, kMessageColumn.name};
  for (const ColumnRule& rule : column_list()) {
    if (rule.info.name == name) fail("this survey has no column '{}'; sweep with {} to get it", name, option_for(rule));
    names.emplace_back(rule.info.name);
  }
  std::string present = kGroupColumn.name;
  for (const ColumnInfo& column : survey.columns) {
    names.emplace_back(column.name);
    present += ", " + column.name;
  }
  const std::string_view nearest = nearest_word(name, names);
  fail("there is no column '{}'{} This survey has {}", excerpt(name),
       nearest.empty() ? "." : fmt::format("; did you mean {}?", nearest), present);
}

std::vector<const ColumnInfo*> find_columns(std::string_view list, const SurveyDefinition& survey) {
  std::vector<const ColumnInfo*> columns;
  if (list.empty() || list == "all") {
    if (survey.listed) columns.push_back(&kGroupColumn);
    for (const ColumnInfo& column : survey.columns) columns.push_back(&column);
    if (survey.listed) columns.push_back(&kMessageColumn);
  } else {
    for (const std::string_view name : column_names(list)) columns.push_back(find_column(name, survey));
  }
  return columns;
}

std::string text_in(const ColumnInfo& column, const SurveyRows& rows, std::size_t row) {
  if (&column == &kGroupColumn) return rows.group(row);
  return rows.messages.empty() ? std::string() : rows.messages[row];
}

}  // namespace isotype::survey
