#include "support/scanner.hpp"

#include <algorithm>

#include "support/words.hpp"

namespace isotype {

bool same_letters(std::string_view a, std::string_view b) {
  const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  return std::ranges::equal(a, b, {}, lower, lower);
}

bool Scanner::at_keyword(std::string_view word) const {
  const char next = word.size() < rest_.size() ? rest_[word.size()] : '\0';
  return same_letters(rest_.substr(0, word.size()), word) && !is_letter(next) && !is_digit(next);
}

void Scanner::join_line_starting_with(std::string_view characters) {
  Scanner ahead = *this;
  ahead.skip_line_ends();
  if (ahead.at_any(characters)) *this = ahead;
}

std::optional<Scanner::Integer> Scanner::take_integer() {
  Scanner ahead = *this;
  const std::string_view closer = ahead.take("(") ? ")" : ahead.take("{") ? "}" : "";
  const bool negative = ahead.take("-") || ahead.take("\u2212");
  if (negative || ahead.take("+")) ahead.skip_line_ends();
  const std::string_view digits = ahead.take_digits();
  if (digits.empty() || !(closer.empty() || ahead.take(closer))) return std::nullopt;
  *this = ahead;
  return Integer{negative, digits};
}

void Scanner::expect(std::string_view symbol) {
  if (!take(symbol)) expected(fmt::format("'{}'", symbol));
}

std::uint64_t Scanner::expect_number(std::string_view what, std::uint64_t limit) {
  const std::string_view digits = run(is_digit);
  if (digits.empty()) expected(what);
  const std::optional<std::uint64_t> number = parse_unsigned(digits);
  if (!number || *number > limit) {
    refuse_limit(fmt::format("{} is too large: the limit for {} is {}", excerpt(digits), what, limit));
  }
  skip(digits.size());
  return *number;
}

std::string Scanner::place(std::size_t offset) const {
  return fmt::format("{} line {}", file_, 1 + std::count(start_, start_ + offset, '\n'));
}

void Scanner::expected(std::string_view what, std::string_view advice) const {
  std::size_t line = offset();
  std::string here = "'" + excerpt(rest_.substr(0, rest_.find('\n'))) + "'";
  if (at("\n")) here = "the end of the line";
  if (rest_.find_first_not_of(" \t\n") == std::string_view::npos) {
    here = "the end";
    line = std::string_view(start_, line).find_last_not_of(" \t\n") + 1;
  }
  refuse_at(line, fmt::format("expected {} at {}{}", what, here, advice));
}

void Scanner::refuse_at(std::size_t offset, std::string_view message) const {
  fail("{}{}", is_file() ? place(offset) + ": " : "", message);
}

void Scanner::refuse_limit(std::string_view message) const {
  fail<LimitError>("{}{}", is_file() ? place(offset()) + ": " : "", message);
}

}  // namespace isotype
