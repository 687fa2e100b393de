#include "survey/query/condition.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

#include "support/expression.hpp"
#include "support/words.hpp"

namespace isotype::survey {
namespace {

using Steps = Condition::Steps;

/// The outcomes of a comparison that a relation allows.
enum Relation : std::uint8_t { kLess = 1, kEqual = 2, kGreater = 4, kUnequal = kLess | kGreater };

bool holds(unsigned relation, std::uint64_t left, std::uint64_t right) {
  return (relation & (left < right ? kLess : left == right ? kEqual : kGreater)) != 0;
}

/// Longer spellings come before their beginnings.
constexpr auto kRelations = std::to_array<std::pair<std::string_view, unsigned>>({{"==", kEqual},
                                                                                  {"!=", kUnequal},
                                                                                  {"<>", kUnequal},
                                                                                  {"<=", kLess | kEqual},
                                                                                  {">=", kGreater | kEqual},
                                                                                  {"=", kEqual},
                                                                                  {"<", kLess},
                                                                                  {">", kGreater}});

bool is_in_word(char c) { return is_letter(c) || is_digit(c) || c == '-'; }

/// Pushes holds_in(rows, row) for each row.
template <class Test>
Steps test(Test holds_in) {
  return {[holds_in](const SurveyRows& rows, Condition::Stack& stack) {
    std::size_t row = 0;
    for (std::uint8_t& verdict : stack.emplace_back(rows.size())) verdict = holds_in(rows, row++) ? 1 : 0;
  }};
}

class ConditionParser : public ExpressionParser<ConditionParser, Steps> {
 public:
  ConditionParser(std::string_view text, const SurveyDefinition& survey)
      : ExpressionParser(Scanner(text)), survey_(survey) {}

  Steps parse() {
    Steps steps = read();
    if (!in.at_end()) expected("'and', 'or' or the end");
    return steps;
  }

 private:
  friend ExpressionParser;

  template <class Operation>
  void join(Steps& left, Steps&& right) {
    std::ranges::move(right, std::back_inserter(left));
    left.emplace_back([](const SurveyRows& /*rows*/, Condition::Stack& stack) {
      std::vector<std::uint8_t>& below = stack[stack.size() - 2];
      std::ranges::transform(below, stack.back(), below.begin(), Operation());
      stack.pop_back();
    });
  }
  void negate(Steps& steps) {
    steps.emplace_back([](const SurveyRows& /*rows*/, Condition::Stack& stack) {
      for (std::uint8_t& verdict : stack.back()) verdict ^= 1U;
    });
  }

  static constexpr auto kOr = &ConditionParser::join<std::bit_or<std::uint8_t>>;
  static constexpr auto kAnd = &ConditionParser::join<std::bit_and<std::uint8_t>>;
  static constexpr auto kNot = &ConditionParser::negate;
  static constexpr std::array kOperators{infix("or", 1, kOr),  infix("||", 1, kOr),    infix("and", 2, kAnd),
                                         infix("&&", 2, kAnd), prefix("not", 3, kNot), prefix("!", 3, kNot)};

  Steps atom() {
    if (!in.take("(")) return comparison(column());
    Steps steps = read();
    if (!in.take(")")) expected("')'");
    return steps;
  }

  const ColumnInfo& column() {
    const std::string_view name = in.run(is_in_word);
    if (name.empty() || is_digit(name.front())) expected("the name of a column");
    return *find_column(in.skip(name.size()), survey_);
  }

  Steps comparison(const ColumnInfo& left) {
    const bool is_number = left.is(ColumnType::integer);
    const bool is_pattern = left.is(ColumnType::pattern);
    if (is_number && in.take_keyword("in")) return in_ranges(left.place);
    if (is_pattern && in.take_keyword("has")) {
      return test([place = left.place, value = number()](const SurveyRows& rows, std::size_t row) {
        return std::ranges::count(rows.patterns[rows[place][row]], value, &PatternTerm::value) > 0;
      });
    }
    for (const auto& [spelling, relation] : kRelations) {
      if (!in.at(spelling)) continue;
      if (!is_number && relation != kEqual && relation != kUnequal)
        expected(fmt::format("= or != ({} is not a number)", left.name));
      in.skip(spelling.size());
      return with_value(left, relation);
    }
    if (left.is(ColumnType::boolean)) return with_number(left.place, kEqual, 1);
    expected(is_number ? "=, !=, <, <=, >, >= or 'in'" : is_pattern ? "=, != or 'has'" : "= or !=");
  }

  /// "1..127,243", with or without brackets.
  Steps in_ranges(std::size_t place) {
    const bool bracketed = in.take("(");
    std::vector<std::pair<std::uint64_t, std::uint64_t>> ranges;
    do {
      const std::uint64_t first = number();
      ranges.emplace_back(first, in.take("..") ? number() : first);
    } while (in.take(","));
    if (bracketed && !in.take(")")) expected("')'");
    return test([=](const SurveyRows& rows, std::size_t row) {
      return std::ranges::any_of(ranges,
                                 [value = rows[place][row]](auto r) { return r.first <= value && value <= r.second; });
    });
  }

  Steps with_value(const ColumnInfo& left, unsigned relation) {
    if (left.is(ColumnType::text)) {
      return test([&left, relation, text = free_text()](const SurveyRows& rows, std::size_t row) {
        return (text_in(left, rows, row) == text) == (relation == kEqual);
      });
    }
    const bool is_named = left.is(ColumnType::boolean) || left.is(ColumnType::status);
    if (!is_named && is_letter(in.peek())) return with_column(left, relation);
    const std::string_view quote = in.skip(in.at_any("'\"") ? 1 : 0);
    constexpr std::array<std::string_view, 2> kTruths{"false", "true"};
    const std::span names = left.is(ColumnType::status) ? std::span<const std::string_view>(kStatusNames) : kTruths;
    Steps steps = left.is(ColumnType::pattern) ? with_pattern(left.place, relation)
                                               : with_number(left.place, relation, is_named ? choice(names) : number());
    if (!quote.empty() && !in.take(quote)) expected("the closing quote");
    return steps;
  }

  static Steps with_number(std::size_t place, unsigned relation, std::uint64_t right) {
    return test([=](const SurveyRows& rows, std::size_t row) { return holds(relation, rows[place][row], right); });
  }

  Steps with_column(const ColumnInfo& left, unsigned relation) {
    const Scanner start = in;
    if (const ColumnInfo& right = column(); right.is(left.type)) {
      return test([relation, a = left.place, b = right.place](const SurveyRows& rows, std::size_t row) {
        return holds(relation, rows[a][row], rows[b][row]);
      });
    }
    in = start;
    expected(fmt::format("a value or a column of the same kind as {}", left.name));
  }

  /// "1^8 2^2", in any order. A lone value counts once.
  Steps with_pattern(std::size_t place, unsigned relation) {
    Pattern terms;
    do terms.push_back({number(), in.take("^") ? number() : 1});
    while (is_digit(in.peek()));
    normalize(terms);
    return test([=](const SurveyRows& rows, std::size_t row) {
      return std::ranges::equal(rows.patterns[rows[place][row]], terms) == (relation == kEqual);
    });
  }

  std::uint64_t choice(std::span<const std::string_view> names) {
    std::string listed;
    for (std::size_t k = 0; k < names.size(); ++k) {
      if (in.take_keyword(names[k])) return k;
      listed += fmt::format("{}{}", k == 0 ? "" : k + 1 == names.size() ? " or " : ", ", names[k]);
    }
    expected(listed);
  }

  /// In quotes, or up to a space or a closing bracket.
  std::string free_text() {
    const std::string_view rest = in.rest();
    if (rest.empty()) expected("a value");
    if (!in.at_any("'\"")) return std::string(in.skip(rest.find_first_of(" \t\n\r)")));
    const std::size_t end = rest.find(rest.front(), 1);
    if (end == std::string_view::npos) expected("a text with its closing quote");
    return std::string(in.skip(end + 1).substr(1, end - 1));
  }

  std::uint64_t number() {
    const std::string_view word = in.run(is_in_word);
    const std::string_view after = in.rest().substr(word.size());
    const std::optional<std::uint64_t> result = parse_unsigned(word);
    if (!result || (after.starts_with('.') && !after.starts_with(".."))) expected("a whole number from 0 to 2^64 - 1");
    in.skip(word.size());
    return *result;
  }

  [[noreturn]] void expected(std::string_view what) const {
    in.expected(what, ". An example: 'classes < 20 and order = 256'");
  }

  const SurveyDefinition& survey_;
};

}  // namespace

Condition::Condition(std::string_view text, const SurveyDefinition& survey) {
  if (text.empty()) return;
  steps_ = at_place([&] { return fmt::format("--where '{}'", excerpt(text)); },
                    [&] { return ConditionParser(text, survey).parse(); });
}

std::vector<std::size_t> Condition::select(const SurveyRows& rows) const {
  Stack stack;
  for (const auto& step : steps_) step(rows, stack);
  std::vector<std::size_t> selected;
  selected.reserve(rows.size());
  for (std::size_t row = 0, count = rows.size(); row < count; ++row) {
    if (stack.empty() || stack[0][row] != 0) selected.push_back(row);
  }
  return selected;
}

}  // namespace isotype::survey
