#pragma once

#include <optional>
#include <string>

#include "survey/store/unit.hpp"

namespace isotype::survey {

struct BrokenRow {
  std::size_t row;
  std::string law;
};

/// A row whose values do not fit their types, or break a law of character theory among the survey's columns.
std::optional<BrokenRow> find_broken_row(const SurveyDefinition& definition, const SurveyRows& rows);

}  // namespace isotype::survey
