#include "formats/signals/number_table.hpp"

#include <algorithm>
#include <cmath>

#include "formats/signals/number_text.hpp"
#include "formats/signals/stored_values.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

struct Cell {
  std::string_view text;
  std::size_t line;
};

/// Cuts a text into records, and those into cells.
class RecordScanner {
 public:
  RecordScanner(std::string_view text, NumberDialect dialect)
      : text_(text), dialect_(dialect), list_(is_bracketed_list(text)) {}

  /// The cells of the next record that has any, less empty ones at its end. False after the last.
  bool next(std::vector<Cell>& cells) {
    cells.clear();
    while (cells.empty() && place_ < text_.size()) {
      scan_record(cells);
      while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
    }
    return !cells.empty();
  }

 private:
  bool ends_record(char c) const { return c == (list_ ? ']' : '\n'); }
  bool is_separator(char c) const { return c == ';' || (c == ',' && dialect_.comma_separates); }
  bool is_blank(char c) const { return c == ' ' || c == '\t' || c == '\r' || (list_ && (c == '\n' || c == '[')); }
  bool ends_word(char c) const { return is_blank(c) || is_separator(c) || ends_record(c) || c == '#'; }

  void scan_record(std::vector<Cell>& cells) {
    bool cell_is_due = !list_;  // no cell has come since the last separator
    while (place_ < text_.size()) {
      const char c = text_[place_];
      if (c == '#' && !cells.empty()) {
        place_ = std::min(text_.find('\n', place_), text_.size());
      } else if (c == '#' || !ends_word(c)) {
        cells.push_back({scan_cell(), line_});
        cell_is_due = false;
        if (c == '#') scan_comment_words(cells);
      } else {
        ++place_;
        if (c == '\n') ++line_;
        if (ends_record(c)) return;
        if (!is_separator(c)) continue;
        if (cell_is_due) cells.push_back({{}, line_});
        cell_is_due = !list_ || !cells.empty();
      }
    }
  }

  /// A comment that fills its line may be a header, as numpy.savetxt writes it. It stays one cell.
  void scan_comment_words(std::vector<Cell>& cells) {
    const char* const start = cells.back().text.data();
    place_ = std::min(text_.find('\n', place_), text_.size());
    cells.back().text = {start, text_.data() + place_};
    if (list_) cells.pop_back();
  }

  std::string_view scan_cell() {
    const std::size_t start = place_;
    if (text_[start] == '"' || text_[start] == '(') {
      const bool quoted = text_[start] == '"';
      const std::size_t stop = text_.find_first_of(quoted ? "\"\n" : "()\n", start + 1);
      if (stop != kNowhere && text_[stop] == (quoted ? '"' : ')')) {
        place_ = stop + 1;
        return quoted ? text_.substr(start + 1, stop - start - 1) : text_.substr(start, place_ - start);
      }
    }
    place_ = word_end(start + 1);
    place_ = spaced_sum_end(start);
    return text_.substr(start, place_ - start);
  }

  std::size_t word_end(std::size_t place) const {
    while (place < text_.size() && !ends_word(text_[place])) ++place;
    return place;
  }

  std::size_t after_spaces(std::size_t place) const {
    return std::min(text_.find_first_not_of(' ', place), text_.size());
  }

  /// Where the cell ends whose first word was just read: `1 + 2i` and NumPy's `1. +2.j` are one cell each.
  std::size_t spaced_sum_end(std::size_t start) const {
    const auto imaginary = [&](std::size_t end) { return std::string_view("ijIJm").find(text_[end - 1]) != kNowhere; };
    const std::size_t sign = after_spaces(place_);
    if (imaginary(place_) || sign == text_.size() || (text_[sign] != '+' && text_[sign] != '-')) return place_;
    const std::size_t digits = after_spaces(sign + 1);
    const std::size_t end = word_end(digits);
    if (end == digits || !imaginary(end)) return place_;
    return parse_written_number(text_.substr(start, end - start), dialect_.decimal_mark) ? end : place_;
  }

  std::string_view text_;
  NumberDialect dialect_;
  bool list_;
  std::size_t place_ = 0;
  std::size_t line_ = 1;
};

std::size_t leading_empty_cells(const std::vector<Cell>& cells) {
  const auto filled = std::ranges::find_if(cells, [](const Cell& cell) { return !cell.text.empty(); });
  return static_cast<std::size_t>(filled - cells.begin());
}

class TableBuilder {
 public:
  TableBuilder(std::string_view name, NumberDialect dialect, bool integers)
      : name_(name), dialect_(dialect), integers_(integers) {}

  void add(const std::vector<Cell>& cells) {
    const bool comment = cells.front().text.starts_with('#');
    if (cells.front().text.starts_with("```")) return;  // pasted from Markdown
    if (table_.rows == 0 && (comment || has_words(cells))) {
      take_header(cells, comment);
    } else if (!comment) {
      take_row(cells);
    }
  }

  NumberTable finish() {
    // A first signal with one bad value must not pass for a header.
    if (table_.columns > 2 && doubtful_header_.size() == indent_ + table_.columns) take_row(doubtful_header_);
    // Where every line has a word, the last says what is wrong.
    if (table_.rows == 0 && numbers_in(last_header_) > 0) take_row(last_header_);
    if (table_.rows == 0) {
      fail("{} is empty or holds no line of numbers; write one value per line", name_);
    }
    return std::move(table_);
  }

 private:
  /// With either decimal mark: a line of values is never skipped as a title for having the other one.
  static bool is_number(const Cell& cell) {
    return parse_written_number(cell.text, '.') || parse_written_number(cell.text, ',');
  }
  static std::ptrdiff_t numbers_in(const std::vector<Cell>& cells) { return std::ranges::count_if(cells, is_number); }
  static bool has_words(const std::vector<Cell>& cells) {
    return std::ranges::any_of(cells, [](const Cell& cell) { return !cell.text.empty() && !is_number(cell); });
  }

  void take_header(const std::vector<Cell>& cells, bool comment) {
    const bool mostly_numbers = 2 * static_cast<std::size_t>(numbers_in(cells)) > cells.size();
    if (mostly_numbers && has_words(cells)) doubtful_header_ = cells;
    last_header_ = cells;
    table_.header_line = cells.front().line;
    table_.header.clear();
    if (comment) {
      std::string_view words = cells.front().text;
      words.remove_prefix(std::min(words.find_first_not_of('#'), words.size()));
      std::vector<Cell> names;
      RecordScanner(words, dialect_).next(names);
      name_columns(names);
    } else {
      name_columns(cells);
    }
  }

  void name_columns(const std::vector<Cell>& cells) {
    for (const Cell& cell : cells) {
      for (char& c : table_.header.emplace_back(cell.text)) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
      }
    }
  }

  /// pandas heads a table with `,0,1`: numbers, but none above the index.
  bool first_row_was_header(const std::vector<Cell>& second) const {
    if (table_.rows != 1 || indent_ != 1 || second.front().text.empty()) return false;
    for (std::size_t column = 0; column < table_.columns; ++column) {
      if (table_.values[column] != static_cast<double>(column)) return false;
    }
    return true;
  }

  void take_row(const std::vector<Cell>& cells) {
    if (first_row_was_header(cells)) {
      std::vector<std::string> header(table_.columns + 1, "value");
      header.front().clear();
      table_ = {};
      table_.header = std::move(header);
      table_.header_line = first_line_;
    }
    if (table_.rows == 0) {
      indent_ = leading_empty_cells(cells);
      table_.columns = cells.size() - indent_;
      first_line_ = cells.front().line;
      if (table_.header.size() == cells.size()) {
        table_.header.erase(table_.header.begin(), table_.header.begin() + static_cast<std::ptrdiff_t>(indent_));
      }
    }
    const std::size_t skipped = std::min(indent_, leading_empty_cells(cells));
    for (std::size_t column = skipped; column < cells.size(); ++column) take_value(cells[column], column);
    if (skipped != indent_ || cells.size() != indent_ + table_.columns) {
      fail("{} line {}: {} values, but line {} has {}; give every line as many", name_, cells.front().line,
           cells.size() - skipped, first_line_, table_.columns);
    }
    ++table_.rows;
  }

  void take_value(const Cell& cell, std::size_t column) {
    const auto refuse = [&](std::string_view fault) {
      return InputError(
          fmt::format("{} line {}, column {}: '{}' {}", name_, cell.line, column + 1, excerpt(cell.text), fault));
    };
    if (cell.text.empty()) throw refuse("is an empty cell; write 0 for a zero");
    const auto number = parse_written_number(cell.text, dialect_.decimal_mark);
    if (!number) throw refuse("is not a number; write values like 1.5, -2e3 or 1+2i");
    if (!is_finite(number->value)) throw refuse(kNotFiniteRemedy);
    table_.values.push_back(number->value);
    table_.has_imaginary_parts |= number->has_imaginary_part;
    if (!integers_) return;
    const auto integer = number->integer ? number->integer : exact_integer(number->value);
    if (!integer) throw refuse(kNotIntegerRemedy);
    table_.integers.push_back(*integer);
  }

  std::string_view name_;
  NumberDialect dialect_;
  bool integers_;
  NumberTable table_;
  std::size_t indent_ = 0;  // empty columns to the left
  std::size_t first_line_ = 0;
  std::vector<Cell> last_header_;
  std::vector<Cell> doubtful_header_;
};

}  // namespace

bool is_bracketed_list(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first == kNowhere || text[first] != '[') return false;
  const std::size_t inside = text.find_first_not_of(" \t\r\n[", first);
  return inside != kNowhere && std::string_view("0123456789+-.(\"").find(text[inside]) != kNowhere;
}

NumberTable parse_number_table(std::string_view text, std::string_view name, NumberDialect dialect, bool integers) {
  RecordScanner scanner(text, dialect);
  TableBuilder builder(name, dialect, integers);
  for (std::vector<Cell> cells; scanner.next(cells);) builder.add(cells);
  return builder.finish();
}

}  // namespace isotype::formats
