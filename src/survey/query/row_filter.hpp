#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "survey/query/condition.hpp"

namespace isotype::survey {

/// Evaluates a condition on batches of rows, one comparison over a whole column at a time.
class RowFilter {
 public:
  /// The empty condition holds for every row.
  RowFilter(std::string_view condition, const SurveyDefinition& survey);

  /// The places in `rows` where the condition holds, valid until the next call.
  std::span<const std::size_t> select(const SurveyRows& rows);

 private:
  using Verdicts = std::vector<std::uint8_t>;

  std::vector<ConditionStep> steps_;
  std::vector<Verdicts> stack_;
  std::vector<std::size_t> selected_;
};

}  // namespace isotype::survey
