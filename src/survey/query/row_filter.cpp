#include "survey/query/row_filter.hpp"

#include <algorithm>
#include <functional>

namespace isotype::survey {
namespace {

bool holds(Relation relation, std::uint64_t left, std::uint64_t right) {
  switch (relation) {
    case Relation::less:
      return left < right;
    case Relation::at_most:
      return left <= right;
    case Relation::greater:
      return left > right;
    case Relation::at_least:
      return left >= right;
    default:
      return (left == right) == (relation == Relation::equal);
  }
}

bool holds_for_pattern(const Comparison& comparison, std::span<const PatternTerm> terms) {
  if (comparison.relation == Relation::has_degree) {
    return std::ranges::find(terms, comparison.number, &PatternTerm::value) != terms.end();
  }
  return std::ranges::equal(terms, comparison.pattern) == (comparison.relation == Relation::equal);
}

void compare(const Comparison& comparison, const SurveyRows& rows, std::vector<std::uint8_t>& verdicts) {
  const auto fill = [&](auto holds_in) {
    verdicts.resize(rows.size());
    for (std::size_t row = 0; row < verdicts.size(); ++row) verdicts[row] = holds_in(row) ? 1 : 0;
  };
  const Relation relation = comparison.relation;
  if (comparison.column->is(ColumnType::text)) {
    fill([&](std::size_t row) {
      return (text_in(*comparison.column, rows, row) == comparison.text) == (relation == Relation::equal);
    });
    return;
  }
  const std::vector<std::uint64_t>& left = rows[comparison.column->place];
  if (comparison.other != nullptr) {
    const std::vector<std::uint64_t>& right = rows[comparison.other->place];
    fill([&](std::size_t row) { return holds(relation, left[row], right[row]); });
  } else if (comparison.column->is(ColumnType::pattern)) {
    fill([&](std::size_t row) { return holds_for_pattern(comparison, rows.patterns[left[row]]); });
  } else {
    fill([&, right = comparison.number](std::size_t row) { return holds(relation, left[row], right); });
  }
}

}  // namespace

RowFilter::RowFilter(std::string_view condition, const SurveyDefinition& survey) {
  if (!condition.empty()) steps_ = parse_condition(condition, survey);
}

std::span<const std::size_t> RowFilter::select(const SurveyRows& rows) {
  std::size_t height = 0;
  for (const ConditionStep& step : steps_) {
    if (step.kind == ConditionStep::Kind::compare) {
      if (height == stack_.size()) stack_.emplace_back();
      compare(step.comparison, rows, stack_[height++]);
    } else if (step.kind == ConditionStep::Kind::negate) {
      for (std::uint8_t& verdict : stack_[height - 1]) verdict ^= 1U;
    } else {
      const Verdicts& right = stack_[--height];
      Verdicts& left = stack_[height - 1];
      if (step.kind == ConditionStep::Kind::both) {
        std::ranges::transform(left, right, left.begin(), std::bit_and<std::uint8_t>());
      } else {
        std::ranges::transform(left, right, left.begin(), std::bit_or<std::uint8_t>());
      }
    }
  }
  selected_.clear();
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (steps_.empty() || stack_[0][row] != 0) selected_.push_back(row);
  }
  return selected_;
}

}  // namespace isotype::survey
