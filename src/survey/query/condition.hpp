// The language of `query --where`:
//
//   condition  = term {"or" term}
//   term       = factor {"and" factor}
//   factor     = "not" factor | "(" condition ")" | comparison
//   comparison = column (relation value | "in" ranges | "has" degree) | a column of true and false
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "survey/query/cells.hpp"

namespace isotype::survey {

enum class Relation : std::uint8_t { equal, unequal, less, at_most, greater, at_least, has_degree };

/// A column against another, or against a constant of its own kind.
struct Comparison {
  const ColumnInfo* column = nullptr;
  Relation relation = Relation::equal;
  const ColumnInfo* other = nullptr;
  std::uint64_t number = 0;  ///< Also a truth value, a status, or the degree of `has`.
  Pattern pattern;
  std::string text;
};

/// One step of a condition in postfix order.
struct ConditionStep {
  enum class Kind : std::uint8_t { compare, both, either, negate };
  Kind kind = Kind::compare;
  Comparison comparison;
};

/// Throws InputError with the place in `text` and what may stand there.
std::vector<ConditionStep> parse_condition(std::string_view text, const SurveyDefinition& survey);

}  // namespace isotype::survey
