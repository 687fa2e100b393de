#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "survey/store/definition.hpp"
#include "survey/store/rows.hpp"

namespace isotype::survey {

/// A column as users name it: a stored column of integers, or one of the texts `group` and `message`.
struct QueryColumn {
  std::string_view name;
  const SurveyColumnInfo* stored = nullptr;  ///< Null for a text.

  bool is(ColumnKind kind) const { return stored != nullptr && stored->kind == kind; }
  /// The value of a text column.
  std::string text(const SurveyRows& rows, std::size_t row) const;
};

/// Throws InputError with the nearest name, or with the option of `sweep` that adds the column.
QueryColumn find_column(std::string_view name, const SurveyDefinition& survey);

/// From a list such as "order,id,degrees". The empty list and "all" stand for all that the survey stores.
std::vector<QueryColumn> find_columns(std::string_view list, const SurveyDefinition& survey);

/// Spells out the integers of stored columns. Each pattern is spelled once.
class CellSpeller {
 public:
  void spell(std::string& out, ColumnKind kind, std::uint64_t value, const DegreePatterns& patterns);

 private:
  std::vector<std::string> pattern_texts_;
};

}  // namespace isotype::survey
