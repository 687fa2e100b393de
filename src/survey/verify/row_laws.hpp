#pragma once

#include <cstddef>
#include <string_view>

#include "survey/store/definition.hpp"

namespace isotype::survey {

/// The first law of character theory that a row breaks, in words. Empty if it breaks none.
std::string_view broken_row_law(const SurveyDefinition& definition, const SurveyRows& rows, std::size_t row);

}  // namespace isotype::survey
