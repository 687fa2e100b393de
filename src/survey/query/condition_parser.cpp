#include "survey/query/condition_parser.hpp"

#include <algorithm>
#include <iterator>

#include "support/words.hpp"

namespace isotype::survey {
namespace {

using Step = Condition::Step;
constexpr unsigned kLess = Condition::kLess;
constexpr unsigned kEqual = Condition::kEqual;
constexpr unsigned kGreater = Condition::kGreater;

bool is_in_word(char c) { return is_letter(c) || is_digit(c); }

/// A number or a truth value.
struct Operand {
  std::vector<Step> steps;
  bool is_truth;
  Scanner start;
};

class ConditionParser : public ExpressionParser<ConditionParser, Operand> {
 public:
  ConditionParser(std::string_view text, const SurveyDefinition& survey)
      : ExpressionParser(Scanner(text)), text_(text), survey_(survey) {}

  std::vector<Step> parse() {
    Operand whole = read();
    if (!in.at_end()) expected(whole.is_truth ? "'and', 'or' or the end" : kRelations);
    require(whole, true);
    return std::move(whole.steps);
  }

 private:
  friend ExpressionParser;
  using Self = ConditionParser;

  static constexpr std::string_view kRelations = "=, !=, <, <=, >, >= or 'in'";
  static constexpr int kSum = 5;

  void require(const Operand& operand, bool is_truth) {
    if (operand.is_truth == is_truth) return;
    in = operand.start;
    expected(is_truth ? fmt::format("a comparison with {}", kRelations) : "a number and not a condition");
  }

  template <Step::Kind kSkip>
  void connect(Operand& left, Operand&& right) {
    require(left, true);
    require(right, true);
    left.steps.push_back({kSkip, right.steps.size()});
    std::ranges::move(right.steps, std::back_inserter(left.steps));
  }

  template <Step::Kind kKind, unsigned kOutcomes = 0>
  void join(Operand& left, Operand&& right) {
    require(left, false);
    require(right, false);
    std::ranges::move(right.steps, std::back_inserter(left.steps));
    left.steps.push_back({kKind, kOutcomes});
    left.is_truth = kKind == Step::compare;
  }

  template <Step::Kind kKind>
  void change(Operand& operand) {
    require(operand, kKind == Step::invert);
    operand.steps.push_back({kKind});
  }

  /// "1..127,243", with or without brackets.
  void in_ranges(Operand& left) {
    require(left, false);
    const bool bracketed = in.take("(");
    Pattern& ranges = left.steps.emplace_back(Step{Step::in_ranges}).terms;
    do {
      const std::uint64_t first = integer();
      ranges.push_back({first, in.take("..") ? integer() : first});
    } while (in.take(","));
    if (bracketed) close_bracket();
    left.is_truth = true;
  }

  // Longer spellings come before their beginnings.
  static constexpr std::array kOperators{infix("or", 1, &Self::connect<Step::skip_if_true>),
                                         infix("||", 1, &Self::connect<Step::skip_if_true>),
                                         infix("and", 2, &Self::connect<Step::skip_if_false>),
                                         infix("&&", 2, &Self::connect<Step::skip_if_false>),
                                         prefix("not", 3, &Self::change<Step::invert>),
                                         prefix("!", 3, &Self::change<Step::invert>),
                                         infix("==", 4, &Self::join<Step::compare, kEqual>),
                                         infix("!=", 4, &Self::join<Step::compare, kLess | kGreater>),
                                         infix("<>", 4, &Self::join<Step::compare, kLess | kGreater>),
                                         infix("<=", 4, &Self::join<Step::compare, kLess | kEqual>),
                                         infix(">=", 4, &Self::join<Step::compare, kGreater | kEqual>),
                                         infix("=", 4, &Self::join<Step::compare, kEqual>),
                                         infix("<", 4, &Self::join<Step::compare, kLess>),
                                         infix(">", 4, &Self::join<Step::compare, kGreater>),
                                         suffix("in", 4, &Self::in_ranges),
                                         infix("+", kSum, &Self::join<Step::add>),
                                         infix("-", kSum, &Self::join<Step::subtract>),
                                         infix("*", kSum + 1, &Self::join<Step::multiply>),
                                         infix("/", kSum + 1, &Self::join<Step::divide>),
                                         infix("%", kSum + 1, &Self::join<Step::remainder>),
                                         prefix("-", kSum + 2, &Self::change<Step::negate>)};

  Operand atom() {
    const Scanner start = in;
    if (in.take("(")) {
      Operand inside = read();
      close_bracket();
      return {std::move(inside.steps), inside.is_truth, start};
    }
    if (!is_letter(in.peek())) {
      if (!in.at_any("0123456789'\"") && !follows_sign()) expected("the name of a column");
      return {{{Step::constant, quoted([&] { return integer(); })}}, false, start};
    }
    constexpr auto kFunctions = std::to_array<std::pair<std::string_view, Step::Kind>>(
        {{"max", Step::largest}, {"min", Step::least}, {"distinct", Step::distinct}, {"count", Step::multiplicity}});
    for (const auto& [name, kind] : kFunctions) {
      if (in.take_keyword(name) && in.take("(")) return {call(kind), false, start};
      in = start;
    }
    const ColumnInfo& named = column();
    if (named.is(ColumnType::integer)) return {{{Step::column, named.place}}, false, start};
    return {comparison(named), true, start};
  }

  /// Of a relation or of arithmetic.
  bool follows_sign() const {
    const std::string_view before = text_.substr(0, in.offset());
    const std::size_t last = before.find_last_of("=<>+-*/%,");
    return last != std::string_view::npos && Scanner(before.substr(last + 1)).at_end();
  }

  const ColumnInfo& column() { return *find_column(in.skip(in.run(is_in_word).size()), survey_); }

  /// After the opening bracket.
  std::vector<Step> call(Step::Kind kind) {
    const Scanner start = in;
    const ColumnInfo* pattern = is_letter(in.peek()) ? &column() : nullptr;
    if (pattern == nullptr || !pattern->is(ColumnType::pattern)) {
      in = start;
      expected("a column of patterns, such as degrees,");
    }
    if (kind == Step::multiplicity && !in.take(",")) expected("',' and the value to count");
    std::vector<Step> steps = kind == Step::multiplicity ? number() : std::vector<Step>();
    steps.push_back({kind, pattern->place});
    close_bracket();
    return steps;
  }

  /// Of a column that is no number.
  std::vector<Step> comparison(const ColumnInfo& left) {
    const bool is_pattern = left.is(ColumnType::pattern);
    if (is_pattern && in.take_keyword("has")) {
      std::vector<Step> steps = number();
      steps.insert(steps.end(), {{Step::multiplicity, left.place}, {Step::constant, 0}, {Step::compare, kGreater}});
      return steps;
    }
    const bool is_unequal = in.take("!=") || in.take("<>");
    if (!is_unequal && !in.take("==") && !in.take("=")) {
      if (left.is(ColumnType::boolean) && !in.at_any("<>+-*/%")) return {{Step::column, left.place}};
      expected(is_pattern ? fmt::format("=, != or 'has' ({0} is not a number, but max({0}) is)", left.name)
                          : fmt::format("= or != ({} is not a number)", left.name));
    }
    std::vector<Step> steps = equality(left);
    if (is_unequal) steps.push_back({Step::invert});
    return steps;
  }

  std::vector<Step> equality(const ColumnInfo& left) {
    if (left.is(ColumnType::text)) return {{.kind = Step::equals_text, .text_column = &left, .text = free_text()}};
    const Scanner start = in;
    const ColumnInfo* right = survey_.find(in.run(is_in_word));
    if (left.is(ColumnType::pattern) ? is_letter(in.peek()) : right != nullptr && right->is(left.type)) {
      if (right = &column(); right->is(left.type)) {
        return {{Step::column, left.place}, {Step::column, right->place}, {Step::compare, kEqual}};
      }
      in = start;
      expected(fmt::format("a value or a column of the same kind as {}", left.name));
    }
    if (left.is(ColumnType::pattern)) return {{Step::equals_pattern, left.place, quoted([&] { return pattern(); })}};
    constexpr std::array<std::string_view, 2> kTruths{"false", "true"};
    const std::span names = left.is(ColumnType::status) ? std::span<const std::string_view>(kStatusNames) : kTruths;
    return {
        {Step::column, left.place}, {Step::constant, quoted([&] { return choice(names); })}, {Step::compare, kEqual}};
  }

  std::vector<Step> number() {
    Operand sum = read(kSum);
    require(sum, false);
    return std::move(sum.steps);
  }

  /// With or without quotes.
  template <class Read>
  std::invoke_result_t<Read> quoted(Read read_value) {
    const std::string_view quote = in.skip(in.at_any("'\"") ? 1 : 0);
    auto value = read_value();
    if (!quote.empty() && !in.take(quote)) expected("the closing quote");
    return value;
  }

  /// "1^8 2^2", in any order. A lone value counts once.
  Pattern pattern() {
    Pattern terms;
    do terms.push_back({integer(), in.take("^") ? integer() : 1});
    while (is_digit(in.peek()));
    normalize(terms);
    return terms;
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

  std::uint64_t integer() {
    const std::string_view word = in.run(is_in_word);
    const std::string_view after = in.rest().substr(word.size());
    const std::optional<std::uint64_t> result = parse_unsigned(word);
    if (!result || (after.starts_with('.') && !after.starts_with(".."))) expected("a whole number from 0 to 2^64 - 1");
    in.skip(word.size());
    return *result;
  }

  void close_bracket() {
    if (!in.take(")")) expected("')'");
  }

  [[noreturn]] void expected(std::string_view what) const {
    in.expected(what, ". An example: 'classes < 20 and order = 256'");
  }

  std::string_view text_;
  const SurveyDefinition& survey_;
};

}  // namespace

std::vector<Step> parse_condition(std::string_view text, const SurveyDefinition& survey) {
  return ConditionParser(text, survey).parse();
}

}  // namespace isotype::survey
