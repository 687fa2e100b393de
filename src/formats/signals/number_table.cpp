#include "formats/signals/number_table.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "formats/signals/number_text.hpp"
#include "formats/signals/signal_reader.hpp"
#include "formats/text/text_input.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

struct Cell {
  std::string_view text;
  std::size_t line;
};

bool starts_comment(std::string_view text) { return text.starts_with('#') && leading_error_value(text).empty(); }

/// Cuts a text into records, and those into cells.
class RecordScanner {
 public:
  RecordScanner(std::string_view text, NumberDialect dialect, bool spaces_separate = true)
      : text_(text), dialect_(dialect), list_(is_bracketed_list(text)), spaces_separate_(spaces_separate) {}

  /// The text of the last record. Empty in a list, which has no header.
  std::string_view record() const { return text_.substr(start_, list_ ? 0 : place_ - start_); }

  /// The cells of the next record that has any, less empty ones at its end. False after the last.
  bool next(std::vector<Cell>& cells) {
    cells.clear();
    while (cells.empty() && place_ < text_.size()) {
      start_ = place_;
      scan_record(cells);
      while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
    }
    return !cells.empty();
  }

 private:
  bool ends_record(char c) const { return c == (list_ ? ']' : '\n'); }
  bool is_separator(char c) const { return c == ';' || (c == ',' && dialect_.comma_separates); }
  bool is_blank(char c) const { return c == ' ' || c == '\t' || c == '\r' || (list_ && (c == '\n' || c == '[')); }
  bool ends_word(char c) const {
    return (is_blank(c) && (c != ' ' || spaces_separate_)) || is_separator(c) || ends_record(c);
  }
  bool at_comment(std::size_t place) const { return text_[place] == '#' && starts_comment(text_.substr(place)); }

  void scan_record(std::vector<Cell>& cells) {
    bool cell_is_due = !list_;  // no cell has come since the last separator
    while (place_ < text_.size()) {
      const char c = text_[place_];
      if (at_comment(place_)) {
        // One that fills its line may be a header, as numpy.savetxt writes it. It stays one cell.
        const std::size_t start = std::exchange(place_, std::min(text_.find('\n', place_), text_.size()));
        if (cells.empty() && !list_) cells.push_back({text_.substr(start, place_ - start), line_});
      } else if (c != ' ' && !ends_word(c)) {
        cells.push_back({cells.empty() && dialect_.lines_are_named ? scan_name() : scan_cell(), line_});
        cell_is_due = false;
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

  /// Up to the first separator outside quotes and brackets, or in a line without one up to the first such space.
  std::string_view scan_name() {
    std::size_t end = kNowhere;
    std::size_t place = place_;
    bool quoted = false;
    for (int depth = 0; place < text_.size() && text_[place] != '\n'; ++place) {
      const char c = text_[place];
      quoted ^= c == '"';
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (quoted || depth > 0 || !ends_word(c)) continue;
      if (c != ' ' || end == kNowhere) end = place;
      if (c != ' ') break;
    }
    const std::size_t start = std::exchange(place_, std::min(end, place));
    const std::string_view name = trim(text_.substr(start, place_ - start));
    return name.size() > 1 && name.starts_with('"') && name.ends_with('"') ? name.substr(1, name.size() - 2) : name;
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
    while (place < text_.size() && !ends_word(text_[place]) && !at_comment(place)) ++place;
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
  bool spaces_separate_;
  std::size_t start_ = 0;
  std::size_t place_ = 0;
  std::size_t line_ = 1;
};

std::size_t leading_empty_cells(const std::vector<Cell>& cells) {
  const auto filled = std::ranges::find_if(cells, [](const Cell& cell) { return !cell.text.empty(); });
  return static_cast<std::size_t>(filled - cells.begin());
}

/// A line of values is never skipped as a title for having the other decimal mark, or a value that is missing.
bool is_value(const Cell& cell) {
  constexpr std::array<std::string_view, 4> kMissing{"na", "n/a", "null", "none"};
  return parse_written_number(cell.text, '.') || parse_written_number(cell.text, ',') || cell.text.starts_with('#') ||
         std::ranges::count(kMissing, in_lower_case(cell.text)) > 0;
}

/// A mistyped value must not pass for a name.
bool is_plain_name(const std::string& name) { return !is_value({name, 0}) && name.find_first_of("0123456789+-.") != 0; }

class TableBuilder {
 public:
  TableBuilder(std::string_view name, NumberDialect dialect, bool integers)
      : name_(name), dialect_(dialect), integers_(integers), indent_(dialect.lines_are_named ? 1 : 0) {}

  void add(const std::vector<Cell>& cells, std::string_view record) {
    const bool comment = starts_comment(cells.front().text);
    if (cells.front().text.starts_with("```")) return;  // pasted from Markdown
    if (table_.rows > 0 || (!comment && !is_heading(cells))) {
      if (!comment) take_row(cells, record);
      return;
    }
    last_header_ = comment ? std::vector<Cell>{} : cells;
    const std::size_t values = values_in(last_header_);
    const bool heads_names = dialect_.lines_are_named && cells.front().text.empty();
    if (2 * values > cells.size() && cells.size() >= doubtful_header_.size() && !heads_names) doubtful_header_ = cells;
    table_.header_line = cells.front().line;
    header_ = comment ? record.substr(std::min(record.find_first_not_of("# \t"), record.size())) : record;
  }

  NumberTable finish() {
    // A first signal with a bad value must not pass for a header.
    if (table_.columns > 2 && doubtful_header_.size() >= indent_ + table_.columns) take_row(doubtful_header_, "");
    // Where every line has a word, the last says what is wrong.
    try {
      if (table_.rows == 0 && !dialect_.lines_are_named && values_in(last_header_) > 0) take_row(last_header_, "");
    } catch (const InputError& fault) {
      throw NoNumberTable(fault.what());
    }
    // Names such as 1 and (1,2) read as numbers too.
    const auto plain_names = static_cast<std::size_t>(std::ranges::count_if(table_.names, is_plain_name));
    if (table_.rows == 0 || (dialect_.lines_are_named && (plain_names < table_.rows / 2 + (table_.rows < 4 ? 1 : 0)))) {
      fail<NoNumberTable>("{} is empty or holds no line of numbers; write one value per line", name_);
    }
    return std::move(table_);
  }

 private:
  static std::size_t values_in(const std::vector<Cell>& cells) { return std::ranges::count_if(cells, is_value); }

  bool is_heading(std::span<const Cell> cells) const {
    if (dialect_.lines_are_named && (cells.size() == 1 || cells.front().text.empty())) return true;
    return std::ranges::any_of(cells.subspan(indent_),
                               [](const Cell& cell) { return !cell.text.empty() && !is_value(cell); });
  }

  /// Spaces may stand within the names of columns, or between them.
  void name_columns(std::size_t width, bool separated) {
    std::vector<Cell> names;
    const NumberDialect unnamed{dialect_.decimal_mark, dialect_.comma_separates};
    RecordScanner(header_, unnamed, false).next(names);
    table_.lacks_columns = names.size() > width && !last_header_.empty();
    table_.header_is_sure = names.size() == width || !separated;
    if (names.size() != width || width == 1) RecordScanner(header_, unnamed).next(names);
    for (std::size_t column = names.size() == width ? indent_ : 0; column < names.size(); ++column) {
      table_.header.push_back(in_lower_case(trim(names[column].text)));
    }
  }

  void take_first_row(const std::vector<Cell>& cells, std::string_view record) {
    if (!dialect_.lines_are_named) indent_ = leading_empty_cells(cells);
    table_.columns = cells.size() - indent_;
    first_line_ = cells.front().line;
    const bool separated = record.find_first_of(dialect_.comma_separates ? ",;\t" : ";\t") != kNowhere;
    name_columns(cells.size(), separated);
    counts_columns_ = true;
    for (std::size_t column = 0; column < table_.columns; ++column) {
      counts_columns_ &= cells[indent_ + column].text == std::to_string(column);
    }
    const bool has_header = table_.header_is_sure && table_.header.size() == table_.columns;
    table_.starts_with_numbering = counts_columns_ && separated && table_.columns > 1 && !has_header;
  }

  void take_row(const std::vector<Cell>& cells, std::string_view record) {
    // pandas heads a table and its index with `,0,1`.
    if (table_.rows == 1 && counts_columns_ && !dialect_.lines_are_named && indent_ == 1 &&
        !cells.front().text.empty()) {
      table_ = {};
      table_.header_line = first_line_;
      take_first_row(cells, "");
      table_.header.assign(table_.columns, "");
      table_.header_is_sure = table_.lacks_columns = false;
    } else if (table_.rows == 0) {
      take_first_row(cells, record);
    }
    if (dialect_.lines_are_named) table_.names.emplace_back(cells.front().text);
    const std::size_t skipped = dialect_.lines_are_named ? 1 : std::min(indent_, leading_empty_cells(cells));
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
    if (table_.starts_with_numbering && table_.rows > 0) {
      table_.has_bare_integers |= cell.text.find_first_not_of("0123456789+-") == kNowhere;
    }
    if (integers_ && !number->integer) throw refuse(kNotIntegerRemedy);
    if (integers_) table_.integers.push_back(*number->integer);
  }

  std::string_view name_;
  NumberDialect dialect_;
  bool integers_;
  NumberTable table_;
  std::size_t indent_;  // empty columns to the left, or the one of names
  std::size_t first_line_ = 0;
  bool counts_columns_ = false;
  std::string_view header_;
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
  for (std::vector<Cell> cells; scanner.next(cells);) builder.add(cells, scanner.record());
  return builder.finish();
}

}  // namespace isotype::formats
