// The columns as users name them: the stored ones, and the texts `group` and `message`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "survey/store/unit.hpp"

namespace isotype::survey {

/// Throws InputError with the nearest name, or with the option of `sweep` that adds the column.
const ColumnInfo* find_column(std::string_view name, const SurveyDefinition& survey);

/// From a list such as "order,id,degrees". The empty list and "all" stand for all that the survey stores.
std::vector<const ColumnInfo*> find_columns(std::string_view list, const SurveyDefinition& survey);

/// The value of a column of texts.
std::string text_in(const ColumnInfo& column, const SurveyRows& rows, std::size_t row);

}  // namespace isotype::survey
