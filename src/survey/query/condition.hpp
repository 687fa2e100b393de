// The language of conditions on the rows of a survey:
//
//   condition  = term {"or" term}
//   term       = factor {"and" factor}
//   factor     = "not" factor | "(" condition ")" | comparison
//   comparison = number (relation number | "in" ranges) | column (("=" | "!=") value | "has" number) | boolean column
//   number     = + - * / % and brackets on integers, columns, max(p), min(p), distinct(p) and count(p, number)
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "survey/query/cells.hpp"

namespace isotype::survey {

/// Numbers are exact fractions. "and" and "or" look at their right side only if the left one leaves the answer open.
/// Safe to share among threads.
class Condition {
 public:
  /// The empty text holds of every row. Throws InputError with the option, the place in `text` and what may stand
  /// there.
  Condition(std::string_view text, const SurveyDefinition& survey, std::string_view option = "--where");

  /// The places of the stored columns that it reads, rising.
  const std::vector<std::size_t>& columns() const { return columns_; }

  /// Allocates nothing, unless it compares texts. Throws InputError, which names the group, for a division by zero, a
  /// remainder of a fraction, or a number beyond 2^127.
  bool holds(const SurveyRows& rows, std::size_t row) const;
  /// The places in `rows` where it holds. A row that repeats the last in columns() is not evaluated again.
  std::vector<std::size_t> select(const SurveyRows& rows) const;

  /// One instruction of a stack machine.
  struct Step {
    enum Kind : std::uint8_t {
      // These push a value.
      constant,
      column,
      largest,
      least,
      distinct,
      equals_pattern,
      equals_text,
      // These change the top one.
      multiplicity,
      in_ranges,
      negate,
      invert,
      // These join the top two.
      compare,
      add,
      subtract,
      multiply,
      divide,
      remainder,
      // These pass `operand` steps, or else drop the top value.
      skip_if_false,
      skip_if_true,
    };

    Kind kind;
    /// A constant, the place of a column, or the outcomes that a comparison allows.
    std::uint64_t operand = 0;
    /// A pattern, or ranges from `value` to `count`.
    Pattern terms = {};
    const ColumnInfo* text_column = nullptr;
    std::string text = {};
  };
  enum Outcome : std::uint8_t { kLess = 1, kEqual = 2, kGreater = 4 };

 private:
  std::string name_;
  std::vector<Step> steps_;
  std::vector<std::size_t> columns_;
  bool reads_text_ = false;
};

}  // namespace isotype::survey
