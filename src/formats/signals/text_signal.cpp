#include "formats/signals/text_signal.hpp"

#include <algorithm>
#include <initializer_list>

#include "formats/signals/number_table.hpp"
#include "formats/signals/stored_values.hpp"
#include "support/errors.hpp"

namespace isotype::formats {
namespace {

class TextSignalReader final : public SignalReader {
 public:
  TextSignalReader(std::string name, SignalShape shape, NumberTable table)
      : SignalReader(std::move(name), std::move(shape)), table_(std::move(table)) {}

  void read(std::uint64_t first, std::span<std::complex<double>> values) override {
    std::ranges::copy(std::span(table_.values).subspan(first, values.size()), values.begin());
  }
  void read(std::uint64_t first, std::span<std::int64_t> values) override {
    std::ranges::copy(std::span(table_.integers).subspan(first, values.size()), values.begin());
  }
  std::uint64_t bytes() const override {
    return std::span(table_.values).size_bytes() + std::span(table_.integers).size_bytes();
  }

 private:
  NumberTable table_;
};

/// A text that fits the group in two ways. It ends the search for a dialect, where other faults do not.
class AmbiguousText : public InputError {
 public:
  using InputError::InputError;
};

/// Replaces the values by `count` others: place i gets what was at `source(i)`.
template <class Source>
void rearrange(NumberTable& table, std::size_t count, Source source) {
  const auto pick = [&](auto& values) {
    std::remove_reference_t<decltype(values)> picked(values.empty() ? 0 : count);
    for (std::size_t place = 0; place < picked.size(); ++place) picked[place] = values[source(place)];
    values = std::move(picked);
  };
  pick(table.values);
  pick(table.integers);
}

void transpose(NumberTable& table) {
  const std::size_t rows = table.rows;
  const std::size_t columns = table.columns;
  rearrange(table, rows * columns, [=](std::size_t place) { return place % rows * columns + place / rows; });
  std::swap(table.rows, table.columns);
}

void drop_first_column(NumberTable& table) {
  if (table.header.size() == table.columns) table.header.erase(table.header.begin());
  const std::size_t kept = --table.columns;
  rearrange(table, table.rows * kept, [=](std::size_t place) { return place + place / kept + 1; });
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

bool names_imaginary_part(std::string_view word) {
  return word.starts_with("im") || word.ends_with("imag") || word.ends_with("_im");
}

bool names_real_part(std::string_view word) {
  return word == "r" || word.starts_with("re") || word.ends_with("real") || word.ends_with("_re");
}

/// Gives a table the shape (rows, length), by the layout that the request or the table itself shows.
class Arranger {
 public:
  Arranger(NumberTable table, const std::string& name, const SignalRequest& request)
      : table_(std::move(table)), name_(name), request_(request) {}

  std::unique_ptr<SignalReader> arrange() {
    TextLayout layout = request_.layout;
    if (layout == TextLayout::indexed || (layout == TextLayout::detect && has_named_index())) {
      if (!first_column_counts()) {
        fail(
            "{}: --layout indexed needs a first column that counts the lines from 0 or 1, "
            "and values beside it",
            name_);
      }
      drop_first_column(table_);
      layout = TextLayout::detect;
    }
    if (layout == TextLayout::detect) layout = detect_layout();
    if (layout == TextLayout::complex) join_parts();
    if (layout != TextLayout::rows) transpose(table_);
    if (table_.columns != request_.length) throw wrong_length();
    auto dimensions = table_.rows == 1 ? std::vector<std::uint64_t>{table_.columns}
                                       : std::vector<std::uint64_t>{table_.rows, table_.columns};
    return std::make_unique<TextSignalReader>(name_, SignalShape::fit(std::move(dimensions), request_.length, name_),
                                              std::move(table_));
  }

 private:
  bool columns_are_named() const { return table_.header.size() == table_.columns; }

  bool first_column_counts() const {
    const double start = table_.values.front().real();
    if (table_.columns < 2 || (start != 0 && start != 1)) return false;
    for (std::size_t row = 0; row < table_.rows; ++row) {
      if (table_.values[row * table_.columns] != start + static_cast<double>(row)) return false;
    }
    return true;
  }

  bool has_index_heading() const {
    return columns_are_named() &&
           is_one_of(table_.header.front(), {"", "index", "idx", "element", "number", "id", "row", "no", "nr"});
  }

  bool has_named_index() const { return has_index_heading() && first_column_counts(); }

  bool has_named_parts() const {
    return columns_are_named() &&
           (std::ranges::any_of(table_.header, names_imaginary_part) || names_real_part(table_.header.front()));
  }

  TextLayout detect_layout() const {
    const std::uint64_t length = request_.length;
    const bool pairs = table_.columns == 2 && !table_.has_imaginary_parts;
    if (pairs && table_.rows == length) return layout_of_pairs();
    if (table_.columns == length) return TextLayout::rows;
    if (table_.columns == 1) return TextLayout::columns;
    if (table_.rows == length) {
      fail(
          "{} has {} lines of {} values, and the group has order {}; pass --layout columns if "
          "each column is a signal, or --layout indexed if the first numbers the elements",
          name_, table_.rows, table_.columns, length);
    }
    return pairs && table_.rows > 1 ? TextLayout::complex : TextLayout::rows;
  }

  TextLayout layout_of_pairs() const {
    if (has_named_parts()) return TextLayout::complex;
    if (request_.length == 2) {
      fail<AmbiguousText>(
          "{} is ambiguous: it can be one complex signal or two real ones; pass "
          "--layout complex or --layout rows",
          name_);
    }
    if (columns_are_named() && table_.rows > 2 && (first_column_counts() || has_index_heading())) {
      fail<AmbiguousText>(
          "{} is ambiguous: its first column can hold real parts, or number the elements "
          "in order; pass --layout complex or --layout indexed",
          name_);
    }
    return TextLayout::complex;
  }

  void join_parts() {
    if (table_.columns != 2 || table_.has_imaginary_parts) {
      fail("{}: --layout complex needs two columns of real numbers, and it has {} of {} ones", name_, table_.columns,
           table_.has_imaginary_parts ? "complex" : "real");
    }
    const bool swapped = columns_are_named() && names_imaginary_part(table_.header[0]) &&  //
                         names_real_part(table_.header[1]);
    const std::size_t real = swapped ? 1 : 0;
    for (std::size_t row = 0; row < table_.rows; ++row) {
      const double imaginary = table_.values[2 * row + 1 - real].real();
      if (request_.integers && imaginary != 0) {
        fail("{}, element {}: a complex value {}", name_, row, kNotIntegerRemedy);
      }
      table_.values[2 * row + real].imag(imaginary);
    }
    rearrange(table_, table_.rows, [=](std::size_t row) { return 2 * row + real; });
    table_.columns = 1;
  }

  InputError wrong_length() const {
    const std::string header =
        table_.header_line == 0
            ? ""
            : fmt::format(" after line {}, which is not all numbers and so counts as a header", table_.header_line);
    const std::string signals = table_.rows == 1 ? "" : fmt::format("{} signals of ", table_.rows);
    const bool may_have_header =
        header.empty() && table_.rows == 1 && table_.columns == request_.length + 1 && table_.values.front() == 0.0;
    return InputError(
        fmt::format("{} has {}{} values{}, but the group has order {}; a signal has one value per element{}", name_,
                    signals, table_.columns, header, request_.length,
                    may_have_header ? ". If the first 0 is a header, as pandas writes it, remove it" : ""));
  }

  NumberTable table_;
  const std::string& name_;
  const SignalRequest& request_;
};

/// What became of reading the text in one dialect.
struct Reading {
  std::unique_ptr<SignalReader> reader;
  std::optional<InputError> fault;
  bool is_table = false;     // the numbers were read, whether or not they fit the group
  bool header_fits = false;  // a header names each column
};

Reading try_dialect(std::string_view text, const std::string& name, const SignalRequest& request,
                    NumberDialect dialect) {
  Reading reading;
  try {
    NumberTable table = parse_number_table(text, name, dialect, request.integers);
    reading.is_table = true;
    const auto has_comma = [](const std::string& word) { return word.find(',') != kNowhere; };
    reading.header_fits = table.header.size() == table.columns && std::ranges::none_of(table.header, has_comma);
    reading.reader = Arranger(std::move(table), name, request).arrange();
  } catch (const AmbiguousText&) {
    throw;
  } catch (const InputError& fault) {
    reading.fault = fault;
  }
  return reading;
}

/// The first reading if it fits, else the second if that fits or came further.
Reading better(Reading first, Reading second) {
  if (!first.reader && (second.reader || (second.is_table && !first.is_table))) return second;
  return first;
}

/// The first place where `mark` has digits on both sides.
std::size_t find_between_digits(std::string_view text, char mark) {
  const auto is_digit = [&](std::size_t place) { return text[place] >= '0' && text[place] <= '9'; };
  for (std::size_t place = text.find(mark, 1); place < text.size() - 1; place = text.find(mark, place + 1)) {
    if (is_digit(place - 1) && is_digit(place + 1)) return place;
  }
  return kNowhere;
}

/// Whether `separator` stands between values: one in a title does not count.
bool follows_a_digit(std::string_view text, char separator) {
  for (std::size_t place = text.find(separator, 1); place != kNowhere; place = text.find(separator, place + 1)) {
    if (text[place - 1] >= '0' && text[place - 1] <= '9') return true;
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
  std::vector<std::complex<double>> values(one.shape().size());
  std::vector<std::complex<double>> others(other.shape().size());
  one.read(0, values);
  other.read(0, others);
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

std::unique_ptr<SignalReader> parse_text_signal(std::string_view text, const std::string& name,
                                                const SignalRequest& request) {
  Reading reading = request.decimal_mark == DecimalMark::point   ? try_decimal_point(text, name, request)
                    : request.decimal_mark == DecimalMark::comma ? try_decimal_comma(text, name, request)
                                                                 : try_both_marks(text, name, request);
  if (reading.fault) throw InputError(*reading.fault);
  return std::move(reading.reader);
}

}  // namespace isotype::formats
