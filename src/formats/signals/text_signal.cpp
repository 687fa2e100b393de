#include "formats/signals/text_signal.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "formats/signals/text_layout.hpp"
#include "formats/text/text_input.hpp"
#include "support/scanner.hpp"

namespace isotype::formats {
namespace {

/// What became of reading the text in one dialect.
struct Reading {
  std::optional<SignalReader> reader;
  std::optional<InputError> fault;
  bool has_lines = true;     // of numbers
  bool is_table = false;     // the numbers were read, whether or not they fit the group
  bool header_fits = false;  // a header names each column
};

/// The first reading if it fits, else the second if that fits or came further.
Reading better(Reading first, Reading second) {
  if (!first.reader && (second.reader || (second.is_table && !first.is_table))) return second;
  return first;
}

Reading try_dialect(std::string_view text, const std::string& name, const SignalRequest& request,
                    NumberDialect dialect) {
  Reading reading;
  try {
    const NumberTable table = parse_number_table(text, name, dialect, request.integers);
    reading.is_table = true;
    const auto has_comma = [](const std::string& word) { return word.find(',') != kNowhere; };
    reading.header_fits = table.header.size() == table.columns && std::ranges::none_of(table.header, has_comma);
    reading.reader = arrange_signals(table, name, request);
  } catch (const AmbiguousText&) {
    throw;
  } catch (const InputError& fault) {
    reading.fault = fault;
    reading.has_lines = dynamic_cast<const NoNumberTable*>(&fault) == nullptr;
  }
  if (reading.reader || std::exchange(dialect.lines_are_named, true) || is_bracketed_list(text)) return reading;
  Reading named = try_dialect(text, name, request, dialect);
  return named.has_lines && !reading.has_lines ? std::move(named) : better(std::move(reading), std::move(named));
}

/// The first place where `mark` has digits on both sides.
std::size_t find_between_digits(std::string_view text, char mark) {
  for (std::size_t place = text.find(mark, 1); place < text.size() - 1; place = text.find(mark, place + 1)) {
    if (is_digit(text[place - 1]) && is_digit(text[place + 1])) return place;
  }
  return kNowhere;
}

/// Whether `separator` stands between values: one in a title does not count.
bool follows_a_digit(std::string_view text, char separator) {
  for (std::size_t place = text.find(separator, 1); place != kNowhere; place = text.find(separator, place + 1)) {
    if (is_digit(text[place - 1])) return true;
  }
  return false;
}

Reading try_decimal_point(std::string_view text, const std::string& name, const SignalRequest& request) {
  Reading commas_separate = try_dialect(text, name, request, {'.', true});
  if (commas_separate.reader || text.find(',') == kNowhere) return commas_separate;
  return better(std::move(commas_separate), try_dialect(text, name, request, {'.', false}));
}

Reading try_decimal_comma(std::string_view text, const std::string& name, const SignalRequest& request) {
  Reading unquoted = try_dialect(text, name, request, {',', false});
  if (unquoted.reader || text.find('"') == kNowhere) return unquoted;
  return better(std::move(unquoted), try_dialect(text, name, request, {',', true}));
}

bool same_values(SignalReader& one, SignalReader& other) {
  std::vector<std::complex<double>> values(one.shape.size());
  std::vector<std::complex<double>> others(other.shape.size());
  one.read(0, std::span(values));
  other.read(0, std::span(others));
  return values == others;
}

Reading try_both_marks(std::string_view text, const std::string& name, const SignalRequest& request) {
  const std::size_t comma_place = text.empty() ? kNowhere : find_between_digits(text, ',');
  if (comma_place == kNowhere || is_bracketed_list(text)) return try_decimal_point(text, name, request);
  Reading comma = try_decimal_comma(text, name, request);
  if (follows_a_digit(text, ';')) {
    return comma.reader ? std::move(comma) : better(std::move(comma), try_dialect(text, name, request, {'.', false}));
  }
  Reading point = try_decimal_point(text, name, request);
  if (!point.reader || !comma.reader || same_values(*point.reader, *comma.reader)) {
    return better(std::move(point), std::move(comma));
  }
  if (point.header_fits != comma.header_fits) return point.header_fits ? std::move(point) : std::move(comma);
  fail(
      "{} line {} is ambiguous: its comma can be a decimal comma or a separator, and both "
      "readings fit the group's order {}; pass --decimal comma or --decimal point",
      name, std::ranges::count(text.substr(0, comma_place), '\n') + 1, request.length);
}

}  // namespace

SignalReader parse_text_signal(std::string_view text, const std::string& name, const SignalRequest& request) {
  Reading reading = request.text.decimal_mark == SignalText::DecimalMark::point ? try_decimal_point(text, name, request)
                    : request.text.decimal_mark == SignalText::DecimalMark::comma
                        ? try_decimal_comma(text, name, request)
                        : try_both_marks(text, name, request);
  if (!reading.reader) throw InputError(reading.fault.value());
  return std::move(*reading.reader);
}

}  // namespace isotype::formats
