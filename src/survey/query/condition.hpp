// The language of `query --where`:
//
//   condition  = term {"or" term}
//   term       = factor {"and" factor}
//   factor     = "not" factor | "(" condition ")" | comparison
//   comparison = column (relation value | "in" ranges | "has" degree) | a column of true and false
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "survey/query/cells.hpp"

namespace isotype::survey {

/// Evaluated on batches of rows, one comparison over a whole column at a time.
class Condition {
 public:
  /// In postfix order, on a stack that has a value for each row at each height.
  using Stack = std::vector<std::vector<std::uint8_t>>;
  using Steps = std::vector<std::function<void(const SurveyRows&, Stack&)>>;

  /// The empty text holds of every row. Throws InputError with the place in `text` and what may stand there.
  Condition(std::string_view text, const SurveyDefinition& survey);

  /// The places in `rows` where it holds.
  std::vector<std::size_t> select(const SurveyRows& rows) const;

 private:
  Steps steps_;
};

}  // namespace isotype::survey
