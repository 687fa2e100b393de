#include "survey/query/columns.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>

#include "formats/text/text_input.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::survey {
namespace {

constexpr QueryColumn kGroupColumn{"group"};
constexpr QueryColumn kMessageColumn{"message"};

std::vector<QueryColumn> all_columns(const SurveyDefinition& survey) {
  std::vector<QueryColumn> columns;
  if (survey.listed) columns.push_back(kGroupColumn);
  for (const SurveyColumnInfo& info : kSurveyColumns) {
    if (survey.has(info.column)) columns.push_back({info.name, &info});
  }
  if (survey.listed) columns.push_back(kMessageColumn);
  return columns;
}

[[noreturn]] void refuse_unknown(std::string_view name, const SurveyDefinition& survey) {
  std::vector<std::string_view> names{kGroupColumn.name, kMessageColumn.name};
  std::string present(kGroupColumn.name);
  for (const SurveyColumnInfo& info : kSurveyColumns) {
    names.push_back(info.name);
    if (survey.has(info.column)) present += fmt::format(", {}", info.name);
  }
  const std::string_view nearest = nearest_word(name, names);
  fail("there is no column '{}'{} This survey has {}", excerpt(name),
       nearest.empty() ? "." : fmt::format("; did you mean {}?", nearest), present);
}

}  // namespace

std::string QueryColumn::text(const SurveyRows& rows, std::size_t row) const {
  return name == kGroupColumn.name ? rows.group(row) : std::string(rows.message(row));
}

QueryColumn find_column(std::string_view name, const SurveyDefinition& survey) {
  if (name == kGroupColumn.name) return kGroupColumn;
  if (name == kMessageColumn.name) return kMessageColumn;
  for (const SurveyColumnInfo& info : kSurveyColumns) {
    if (info.name != name) continue;
    if (!survey.has(info.column)) {
      fail("this survey has no column '{}'; sweep with {} to get it", name, info.option);
    }
    return {info.name, &info};
  }
  refuse_unknown(name, survey);
}

std::vector<QueryColumn> find_columns(std::string_view list, const SurveyDefinition& survey) {
  if (list.empty() || list == "all") return all_columns(survey);
  std::vector<QueryColumn> columns;
  for (const std::string_view name : formats::split(list, ',')) {
    if (formats::trim(name).empty()) {
      fail("the list of columns '{}' has an empty name; write it as order,id,degrees", excerpt(list));
    }
    columns.push_back(find_column(formats::trim(name), survey));
  }
  return columns;
}

void CellSpeller::spell(std::string& out, ColumnKind kind, std::uint64_t value, const DegreePatterns& patterns) {
  switch (kind) {
    case ColumnKind::number: {
      std::array<char, 20> digits{};
      out.assign(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
      break;
    }
    case ColumnKind::truth:
      out = value != 0 ? "true" : "false";
      break;
    case ColumnKind::status:
      out = kStatusNames.at(value);
      break;
    case ColumnKind::pattern:
      while (pattern_texts_.size() < patterns.size()) pattern_texts_.push_back(patterns.text(pattern_texts_.size()));
      out = pattern_texts_.at(value);
      break;
  }
}

}  // namespace isotype::survey
