#pragma once

#include "support/expression.hpp"
#include "survey/query/condition.hpp"

namespace isotype::survey {

/// No steps need a higher stack: within one pair of brackets, a comparison, a sum and a product can wait.
inline constexpr std::size_t kHighestConditionStack = 3 * (kDeepestNesting + 2);

/// The steps, in postfix order. They leave 1 or 0.
std::vector<Condition::Step> parse_condition(std::string_view text, const SurveyDefinition& survey);

}  // namespace isotype::survey
