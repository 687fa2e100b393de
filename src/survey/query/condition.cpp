#include "survey/query/condition.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <map>
#include <utility>

#include "formats/text/text_input.hpp"
#include "support/errors.hpp"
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

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_in_word(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '-'; }

bool same_letters(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); });
}

class ConditionParser {
 public:
  ConditionParser(std::string_view text, const SurveyDefinition& survey) : text_(text), rest_(text), survey_(survey) {}

  std::vector<ConditionStep> parse() {
    condition(0);
    if (!rest().empty()) expected("'and', 'or' or the end");
    return std::move(steps_);
  }

 private:
  void condition(std::size_t depth) {
    term(depth);
    while (take_word("or") || take("||")) {
      term(depth);
      steps_.push_back({Step::either, {}});
    }
  }

  void term(std::size_t depth) {
    factor(depth);
    while (take_word("and") || take("&&")) {
      factor(depth);
      steps_.push_back({Step::both, {}});
    }
  }

  void factor(std::size_t depth) {
    if (depth > kConditionNestingLimit) {
      fail<LimitError>("--where is nested too deeply; the limit is {} levels", kConditionNestingLimit);
    }
    if (take_word("not") || take("!")) {
      factor(depth + 1);
      steps_.push_back({Step::negate, {}});
    } else if (take("(")) {
      condition(depth + 1);
      if (!take(")")) expected("')'");
    } else {
      comparison();
    }
  }
  void comparison() {
    Comparison result;
    result.column = column();
    if (result.column.is(ColumnKind::number) && take_word("in")) {
      ranges(result);
      return;
    }
    if (result.column.is(ColumnKind::pattern) && take_word("has")) {
      result.relation = Relation::has_degree;
      result.number = number();
    } else if (const std::optional<Relation> found = relation(result.column)) {
      result.relation = *found;
      value(result);
    } else if (result.column.is(ColumnKind::truth)) {
      result.number = 1;
    } else {
      expected(result.column.is(ColumnKind::number)    ? "=, !=, <, <=, >, >= or 'in'"
               : result.column.is(ColumnKind::pattern) ? "=, != or 'has'"
                                                       : "= or !=");
    }
    steps_.push_back({Step::compare, std::move(result)});
  }

  QueryColumn column() {
    const std::string_view name = word();
    if (name.empty() || is_digit(name.front())) expected("the name of a column");
    rest_.remove_prefix(name.size());
    return find_column(name, survey_);
  }

  std::optional<Relation> relation(const QueryColumn& left) {
    for (const auto& [spelling, relation] : kRelations) {
      if (!rest().starts_with(spelling)) continue;
      if (!left.is(ColumnKind::number) && relation != Relation::equal && relation != Relation::unequal) {
        expected(fmt::format("= or != ({} is not a number)", left.name));
      }
      rest_.remove_prefix(spelling.size());
      return relation;
    }
    return std::nullopt;
  }

  /// "1..127,243", with or without brackets, becomes comparisons with the ends of each range.
  void ranges(Comparison bound) {
    const bool bracketed = take("(");
    bool first = true;
    do {
      bound.relation = Relation::at_least;
      bound.number = number();
      steps_.push_back({Step::compare, bound});
      bound.relation = Relation::at_most;
      if (take("..")) bound.number = number();
      steps_.push_back({Step::compare, bound});
      steps_.push_back({Step::both, {}});
      if (!std::exchange(first, false)) steps_.push_back({Step::either, {}});
    } while (take(","));
    if (bracketed && !take(")")) expected("')'");
  }

  void value(Comparison& result) {
    if (result.column.stored == nullptr) {
      result.text = free_text();
      return;
    }
    const ColumnKind kind = result.column.stored->kind;
    const char quote = rest().starts_with('\'') || rest().starts_with('"') ? rest_.front() : '\0';
    rest_.remove_prefix(quote == '\0' ? 0 : 1);
    if (kind == ColumnKind::truth) {
      result.number = choice(std::array<std::string_view, 2>{"false", "true"});
    } else if (kind == ColumnKind::status) {
      result.number = choice(kStatusNames);
    } else if (quote == '\0' && !rest().empty() && std::isalpha(static_cast<unsigned char>(rest_.front())) != 0) {
      result.other = column_of_kind(kind, result.column.name);
    } else if (kind == ColumnKind::number) {
      result.number = number();
    } else {
      result.pattern = pattern();
    }
    if (quote != '\0' && !take({&quote, 1})) expected("the closing quote");
  }

  QueryColumn column_of_kind(ColumnKind kind, std::string_view left) {
    const std::string_view start = rest();
    const QueryColumn other = column();
    if (other.is(kind)) return other;
    rest_ = start;
    expected(fmt::format("a value or a column of the same kind as {}", left));
  }

  std::uint64_t choice(std::span<const std::string_view> names) {
    std::string listed;
    for (std::size_t k = 0; k < names.size(); ++k) {
      if (take_word(names[k])) return k;
      listed += fmt::format("{}{}", k == 0 ? "" : k + 1 == names.size() ? " or " : ", ", names[k]);
    }
    expected(listed);
  }

  /// "1^8 2^2", in any order. A lone degree counts once.
  std::vector<DegreeCount> pattern() {
    std::map<std::uint64_t, std::uint64_t> counts;
    do {
      const std::uint64_t degree = number();
      counts[degree] += take("^") ? number() : 1;
    } while (!rest().empty() && is_digit(rest_.front()));
    std::vector<DegreeCount> terms;
    for (const auto& [degree, count] : counts) {
      if (count != 0) terms.push_back({degree, count});
    }
    return terms;
  }

  /// In quotes, or up to a space or a closing bracket.
  std::string free_text() {
    if (rest().empty()) expected("a value");
    const bool quoted = rest_.front() == '\'' || rest_.front() == '"';
    const std::size_t end = quoted ? rest_.find(rest_.front(), 1) : std::min(rest_.find_first_of(" )"), rest_.size());
    if (end == std::string_view::npos) expected("a text with its closing quote");
    std::string result(quoted ? rest_.substr(1, end - 1) : rest_.substr(0, end));
    rest_.remove_prefix(quoted ? end + 1 : end);
    return result;
  }

  std::uint64_t number() {
    const std::string_view start = rest();
    std::uint64_t result = 0;
    const auto [end, error] = std::from_chars(start.data(), start.data() + start.size(), result);
    const std::string_view after = start.substr(static_cast<std::size_t>(end - start.data()));
    const bool runs_on = !after.empty() && (is_in_word(after[0]) || (after[0] == '.' && !after.starts_with("..")));
    if (error != std::errc{} || runs_on) expected("a whole number from 0 to 2^64 - 1");
    rest_ = after;
    return result;
  }

  std::string_view rest() { return rest_ = formats::trim(rest_); }

  std::string_view word() {
    const std::string_view start = rest();
    return {start.begin(), std::ranges::find_if_not(start, is_in_word)};
  }

  bool take(std::string_view sign) {
    if (!rest().starts_with(sign)) return false;
    rest_.remove_prefix(sign.size());
    return true;
  }

  bool take_word(std::string_view keyword) {
    if (!same_letters(word(), keyword)) return false;
    rest_.remove_prefix(keyword.size());
    return true;
  }

  [[noreturn]] void expected(std::string_view what) {
    const std::string place = rest().empty() ? "the end" : "'" + excerpt(rest_) + "'";
    fail("--where '{}': expected {} at {}. An example: 'classes < 20 and order = 256'", excerpt(text_), what, place);
  }

  std::string_view text_;
  std::string_view rest_;
  const SurveyDefinition& survey_;
  std::vector<ConditionStep> steps_;
};

}  // namespace

std::vector<ConditionStep> parse_condition(std::string_view text, const SurveyDefinition& survey) {
  return ConditionParser(text, survey).parse();
}

}  // namespace isotype::survey
