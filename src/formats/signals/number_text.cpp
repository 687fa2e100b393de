#include "formats/signals/number_text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <string>

#include "formats/text/text_input.hpp"
#include "support/scanner.hpp"

namespace isotype::formats {
namespace {

bool is_exponent_mark(char c) { return c == 'e' || c == 'E' || c == 'd' || c == 'D'; }

/// Whether `whole` reads like 12,345,678.
bool is_grouped(std::string_view whole, char group_mark) {
  if (whole.size() < 5 || whole.size() % 4 == 0 || whole.front() == '0') return false;
  for (std::size_t place = 0; place < whole.size(); ++place) {
    const bool at_mark = (whole.size() - place) % 4 == 0;
    if (at_mark ? whole[place] != group_mark : !is_digit(whole[place])) return false;
  }
  return true;
}

/// An unsigned number respelled for std::from_chars, or nothing if its marks are out of place.
std::string plain_spelling(std::string_view text, char decimal_mark) {
  const char group_mark = decimal_mark == '.' ? ',' : '.';
  std::string plain(text);
  if (const std::size_t last = text.rfind(group_mark); last != std::string_view::npos) {
    const std::string_view whole = text.substr(0, text.find(decimal_mark));
    if (last >= whole.size() || !is_grouped(whole, group_mark)) return {};
    std::erase(plain, group_mark);
  }
  for (char& c : plain) {
    if (c == decimal_mark) c = '.';
    if (is_exponent_mark(c)) c = 'e';
  }
  return plain;
}

/// The double that a number outside the doubles' range rounds to.
double beyond_range(std::string_view plain) {
  const bool tiny = plain.find("e-") != std::string_view::npos ||
                    (plain.find('e') == std::string_view::npos && plain.find('.') < plain.find_first_not_of("0."));
  return tiny ? 0.0 : std::numeric_limits<double>::infinity();
}

/// By the digits, since rounding to a double can hide a fraction.
bool has_no_fraction(std::string_view plain) {
  const std::string_view digits = plain.substr(0, plain.find('e'));
  const std::size_t last = digits.find_last_not_of("0.");
  const std::size_t point = std::min(digits.find('.'), digits.size());
  const long places = static_cast<long>(last) - static_cast<long>(point) + (last < point ? 1 : 0);
  const std::string exponent(plain.substr(std::min(digits.size() + 1, plain.size())));
  return last == std::string_view::npos || places <= std::strtol(exponent.c_str(), nullptr, 10);
}

std::optional<WrittenNumber> parse_decimal(std::string_view text, bool negative, char decimal_mark) {
  const std::string plain = plain_spelling(text, decimal_mark);
  if (plain.empty() || plain.front() == '-') return std::nullopt;
  const char* const end = plain.data() + plain.size();
  double magnitude = 0;
  const auto [stop, error] = std::from_chars(plain.data(), end, magnitude);
  if (stop != end) return std::nullopt;
  if (error == std::errc::result_out_of_range) magnitude = beyond_range(plain);

  WrittenNumber number{negative ? -magnitude : magnitude, std::nullopt, false};
  std::uint64_t digits = 0;
  const auto [digits_stop, digits_error] = std::from_chars(plain.data(), end, digits);
  const std::string_view rest(digits_stop, end);
  const bool whole = rest.empty() || (rest.front() == '.' && rest.find_first_not_of('0', 1) == std::string_view::npos);
  const std::uint64_t largest = (std::uint64_t{1} << 63) - (negative ? 0 : 1);
  if (digits_error == std::errc{} && whole && digits <= largest) {
    number.integer = static_cast<std::int64_t>(negative ? 0 - digits : digits);
  } else if (magnitude < 0x1p53 && magnitude == std::trunc(magnitude) && has_no_fraction(plain)) {
    number.integer = static_cast<std::int64_t>(number.value.real());
  }
  return number;
}

std::optional<WrittenNumber> parse_real(std::string_view text, char decimal_mark) {
  text = trim(text);
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text = trim(text.substr(1));
  const std::size_t slash = text.find('/');
  const auto numerator = parse_decimal(text.substr(0, slash), negative, decimal_mark);
  if (!numerator || slash == std::string_view::npos) return numerator;
  const auto denominator = parse_decimal(text.substr(slash + 1), false, decimal_mark);
  if (!denominator) return std::nullopt;
  WrittenNumber quotient{numerator->value.real() / denominator->value.real(), std::nullopt, false};
  const std::int64_t divisor = denominator->integer.value_or(0);
  if (numerator->integer && divisor > 0 && *numerator->integer % divisor == 0)
    quotient.integer = *numerator->integer / divisor;
  return quotient;
}

/// `text` less the imaginary unit that ends it, if one does.
std::optional<std::string_view> without_unit(std::string_view text) {
  if (text.ends_with("im")) {
    text.remove_suffix(2);
  } else if (std::string_view("ijIJ").find(text.back()) != std::string_view::npos) {
    text.remove_suffix(1);
  } else {
    return std::nullopt;
  }
  text = trim(text);
  if (text.ends_with('*')) text.remove_suffix(1);
  return trim(text);
}

/// Where the imaginary part starts: at the last sign that belongs to no exponent.
std::size_t imaginary_start(std::string_view text) {
  for (std::size_t place = text.size(); place-- > 1;) {
    if ((text[place] == '+' || text[place] == '-') && !is_exponent_mark(text[place - 1])) return place;
  }
  return 0;
}

std::optional<WrittenNumber> combined(const std::optional<WrittenNumber>& real,
                                      const std::optional<WrittenNumber>& imaginary) {
  if (!real || !imaginary) return std::nullopt;
  return WrittenNumber{
      {real->value.real(), imaginary->value.real()}, imaginary->integer == 0 ? real->integer : std::nullopt, true};
}

std::optional<WrittenNumber> parse_sum(std::string_view text, char decimal_mark) {
  const std::size_t start = imaginary_start(text);
  std::string_view real = trim(text.substr(0, start));
  std::string_view imaginary = text.substr(start);
  if (real.ends_with('+') && imaginary.starts_with('-')) real.remove_suffix(1);  // "%g+%gi" prints 1+-2i
  if (imaginary.empty() || imaginary == "+") imaginary = "1";
  if (imaginary == "-") imaginary = "-1";
  return combined(parse_real(start == 0 ? "0" : real, decimal_mark), parse_real(imaginary, decimal_mark));
}

}  // namespace

std::optional<WrittenNumber> parse_written_number(std::string_view cell, char decimal_mark) {
  cell = trim(cell);
  const bool bracketed = cell.starts_with('(') && cell.ends_with(')');
  if (bracketed) cell = trim(cell.substr(1, cell.size() - 2));
  if (cell.empty()) return std::nullopt;
  if (const auto sum = without_unit(cell)) return parse_sum(*sum, decimal_mark);
  if (const std::size_t comma = cell.find(','); bracketed && decimal_mark == '.' && comma != std::string_view::npos) {
    return combined(parse_real(cell.substr(0, comma), '.'), parse_real(cell.substr(comma + 1), '.'));
  }
  if (bracketed) return std::nullopt;  // in a spreadsheet, (2) is -2
  return parse_real(cell, decimal_mark);
}

}  // namespace isotype::formats
