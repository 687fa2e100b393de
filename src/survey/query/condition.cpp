#include "survey/query/condition.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <utility>

#include "support/expression.hpp"
#include "support/words.hpp"

namespace isotype::survey {
namespace {

using Step = ConditionStep::Kind;

/// Longer spellings come before their beginnings.
constexpr std::array<std::pair<std::string_view, Relation>, 8> kRelations{{{"==", Relation::equal},
                                                                           {"!=", Relation::unequal},
                                                                           {"<>", Relation::unequal},
                                                                           {"<=", Relation::at_most},
                                                                           {">=", Relation::at_least},
                                                                           {"=", Relation::equal},
                                                                           {"<", Relation::less},
                                                                           {">", Relation::greater}}};

bool is_in_word(char c) { return is_letter(c) || is_digit(c) || c == '-'; }

using Steps = std::vector<ConditionStep>;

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

  template <Step kStep>
  void join(Steps& left, Steps&& right) {
    std::ranges::move(right, std::back_inserter(left));
    left.push_back({kStep, {}});
  }
  void negate(Steps& steps) { steps.push_back({Step::negate, {}}); }

  static constexpr std::array kOperators{
      infix("or", 1, &ConditionParser::join<Step::either>), infix("||", 1, &ConditionParser::join<Step::either>),
      infix("and", 2, &ConditionParser::join<Step::both>),  infix("&&", 2, &ConditionParser::join<Step::both>),
      prefix("not", 3, &ConditionParser::negate),           prefix("!", 3, &ConditionParser::negate)};

  Steps atom() {
    if (!in.take("(")) return comparison();
    Steps steps = read();
    if (!in.take(")")) expected("')'");
    return steps;
  }

  Steps comparison() {
    Comparison result;
    result.column = column();
    if (result.column->is(ColumnType::integer) && in.take_keyword("in")) return ranges(result);
    if (result.column->is(ColumnType::pattern) && in.take_keyword("has")) {
      result.relation = Relation::has_degree;
      result.number = number();
    } else if (const std::optional<Relation> found = relation(*result.column)) {
      result.relation = *found;
      value(result);
    } else if (result.column->is(ColumnType::boolean)) {
      result.number = 1;
    } else {
      expected(result.column->is(ColumnType::integer)   ? "=, !=, <, <=, >, >= or 'in'"
               : result.column->is(ColumnType::pattern) ? "=, != or 'has'"
                                                        : "= or !=");
    }
    return {{Step::compare, std::move(result)}};
  }

  const ColumnInfo* column() {
    const std::string_view name = in.run(is_in_word);
    if (name.empty() || is_digit(name.front())) expected("the name of a column");
    return find_column(in.skip(name.size()), survey_);
  }

  std::optional<Relation> relation(const ColumnInfo& left) {
    for (const auto& [spelling, relation] : kRelations) {
      if (!in.at(spelling)) continue;
      if (!left.is(ColumnType::integer) && relation != Relation::equal && relation != Relation::unequal) {
        expected(fmt::format("= or != ({} is not a number)", left.name));
      }
      in.skip(spelling.size());
      return relation;
    }
    return std::nullopt;
  }

  /// "1..127,243", with or without brackets, becomes comparisons with the ends of each range.
  Steps ranges(Comparison bound) {
    const bool bracketed = in.take("(");
    Steps steps;
    do {
      bound.relation = Relation::at_least;
      bound.number = number();
      steps.push_back({Step::compare, bound});
      bound.relation = Relation::at_most;
      if (in.take("..")) bound.number = number();
      steps.push_back({Step::compare, bound});
      steps.push_back({Step::both, {}});
      if (steps.size() > 3) steps.push_back({Step::either, {}});
    } while (in.take(","));
    if (bracketed && !in.take(")")) expected("')'");
    return steps;
  }

  void value(Comparison& result) {
    if (result.column->is(ColumnType::text)) {
      result.text = free_text();
      return;
    }
    const ColumnType kind = result.column->type;
    const std::string_view quote = in.skip(in.at_any("'\"") ? 1 : 0);
    if (kind == ColumnType::boolean) {
      result.number = choice(std::array<std::string_view, 2>{"false", "true"});
    } else if (kind == ColumnType::status) {
      result.number = choice(kStatusNames);
    } else if (quote.empty() && is_letter(in.peek())) {
      result.other = column_of_kind(kind, result.column->name);
    } else if (kind == ColumnType::integer) {
      result.number = number();
    } else {
      result.pattern = pattern();
    }
    if (!quote.empty() && !in.take(quote)) expected("the closing quote");
  }

  const ColumnInfo* column_of_kind(ColumnType kind, std::string_view left) {
    const Scanner start = in;
    const ColumnInfo* other = column();
    if (other->is(kind)) return other;
    in = start;
    expected(fmt::format("a value or a column of the same kind as {}", left));
  }

  std::uint64_t choice(std::span<const std::string_view> names) {
    std::string listed;
    for (std::size_t k = 0; k < names.size(); ++k) {
      if (in.take_keyword(names[k])) return k;
      listed += fmt::format("{}{}", k == 0 ? "" : k + 1 == names.size() ? " or " : ", ", names[k]);
    }
    expected(listed);
  }

  /// "1^8 2^2", in any order. A lone degree counts once.
  Pattern pattern() {
    std::map<std::uint64_t, std::uint64_t> counts;
    do {
      const std::uint64_t degree = number();
      counts[degree] += in.take("^") ? number() : 1;
    } while (is_digit(in.peek()));
    Pattern terms;
    for (const auto& [degree, count] : counts) {
      if (count != 0) terms.push_back({degree, count});
    }
    return terms;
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

std::vector<ConditionStep> parse_condition(std::string_view text, const SurveyDefinition& survey) {
  return at_place([&] { return fmt::format("--where '{}'", excerpt(text)); },
                  [&] { return ConditionParser(text, survey).parse(); });
}

}  // namespace isotype::survey
