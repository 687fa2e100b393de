#include "formats/groups/cell_grid.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>
#include <optional>
#include <unordered_map>
#include <utility>

#include "support/scanner.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

constexpr std::size_t kMostRows = kLargestTableOrder + 1000;  // with titles and notes
constexpr std::size_t kMostCells = (kLargestTableOrder + 2) * (kLargestTableOrder + 2);
constexpr std::size_t kMostSymbols = 16 * kLargestTableOrder;

bool is_blank(char byte) { return byte == ' ' || byte == '\t' || byte == '\n'; }

/// Without its comment; empty for a ruled line.
std::string_view content_of(std::string_view line) {
  line = trim(line);
  const bool is_corner = line.find_first_of(",;\t") == 1;  // a header may start with the cell "#"
  const bool is_comment =
      line.starts_with("//") || (line.starts_with('#') && !is_corner && leading_error_value(line).empty());
  if (is_comment || line.find_first_not_of("-+=|:_ \t") == kNowhere || line == "\\hline" ||
      line.starts_with("\\begin") || line.starts_with("\\end") || line.starts_with("sep=")) {
    return {};
  }
  const std::size_t hash = line.find(" #");
  const bool has_comment = hash != kNowhere && leading_error_value(line.substr(hash + 1)).empty();
  return trim(line.substr(0, std::min({has_comment ? hash : kNowhere, line.find(" //"), line.find("\\\\")})));
}

/// Up to `count` lines with content, the last one first.
std::vector<std::string_view> last_lines(std::string_view text, std::size_t count) {
  std::vector<std::string_view> lines;
  while (!text.empty() && lines.size() < count) {
    const std::size_t begin = text.rfind('\n') + 1;
    const std::string_view line = content_of(text.substr(begin));
    if (line.find_first_not_of(",;\" \t") != kNowhere) lines.push_back(line);
    text = text.substr(0, begin > 0 ? begin - 1 : 0);
  }
  return lines;
}

/// Removes the next cell from `rest`. Quotes and brackets protect separators, as in "(1,2)".
/// The separator ' ' stands for any run of blanks, '|' and '&'.
std::string_view take_cell(std::string_view& rest, char separator) {
  const auto separates = [&](char byte) {
    return separator == ' ' ? is_blank(byte) || byte == '|' || byte == '&' : byte == separator;
  };
  std::size_t begin = 0;
  while (begin < rest.size() && (is_blank(rest[begin]) || separates(rest[begin]))) ++begin;
  std::size_t end = begin;
  while (end < rest.size() && is_digit(rest[end])) ++end;
  if (end < rest.size() && separates(rest[end])) {  // a plain number, as most cells of a large table are
    const std::string_view number(rest.data() + begin, end - begin);
    rest.remove_prefix(end);
    return number;
  }
  int depth = 0;
  bool in_quotes = false;
  for (; end < rest.size() && (in_quotes || depth > 0 || !separates(rest[end])); ++end) {
    const char byte = rest[end];
    if (byte == '"') {
      in_quotes = !in_quotes;
    } else if (!in_quotes && (byte == '(' || byte == '[' || byte == '{')) {
      ++depth;
    } else if (!in_quotes && depth > 0 && (byte == ')' || byte == ']' || byte == '}')) {
      --depth;
    }
  }
  std::string_view cell = rest.substr(begin, end - begin);
  rest.remove_prefix(end);
  while (!cell.empty() && is_blank(cell.back())) cell.remove_suffix(1);
  if (cell.size() >= 2 && cell.front() == cell.back() &&
      (cell.front() == '"' || cell.front() == '\'' || cell.front() == '$')) {
    cell = trim(cell.substr(1, cell.size() - 2));
  }
  return cell;
}

std::vector<std::string_view> cells_in(std::string_view line, char separator) {
  std::vector<std::string_view> cells;
  while (!line.empty() && cells.size() <= kMostRows) {
    if (const std::string_view cell = take_cell(line, separator); !cell.empty()) cells.push_back(cell);
  }
  return cells;
}

/// The first separator that splits most of the lines. Spaces come last, as names may hold them.
char separator_of(const std::vector<std::string_view>& lines) {
  for (const char separator : {';', '\t', ',', '&', '|'}) {
    const auto splits = [&](std::string_view line) {
      const std::vector<std::string_view> cells = cells_in(line, separator);
      // One bar only sets off the labels, and a tab may just follow a comma.
      return cells.size() > (separator == '|' ? 2U : 1U) && !(separator == '\t' && cells.front().ends_with(','));
    };
    if (2 * static_cast<std::size_t>(std::ranges::count_if(lines, splits)) >= lines.size()) return separator;
  }
  return ' ';
}

std::optional<std::int64_t> integer_in(std::string_view cell) {
  std::string digits(cell.substr(cell.starts_with('+') ? 1 : 0));
  // 3,0 has a decimal comma and 1,000 groups its digits, but 1,2 is a name.
  if (const std::size_t comma = digits.find(','); comma != kNowhere) {
    const std::size_t places = digits.size() - comma - 1;
    digits[comma] = '.';
    if (places == 3 && digits.front() != '0') digits.erase(comma, 1);
  }
  double value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size() || !(std::abs(value) < 1e15) ||
      value != std::floor(value)) {
    return std::nullopt;
  }
  return static_cast<std::int64_t>(value);
}

class GridBuilder {
 public:
  explicit GridBuilder(const TextInput& input) : input_(&input) {}

  /// The line is a part of the input's text.
  void add_row(std::string_view line, char separator) {
    const std::size_t begin = grid_.cells.size();
    offset_ = input_->offset_of(line);
    while (!line.empty() && (line.back() == ',' || line.back() == ';')) line.remove_suffix(1);
    while (!line.empty()) {
      const std::string_view cell = take_cell(line, separator);
      if (!cell.empty() && !add_range(cell)) add_cell(symbol_of(cell));
    }
    const CellGrid::Row row{begin, grid_.cells.size() - begin, offset_};
    if (row.size == 0) return;
    // A row has one cell more than the order only by its label, and that makes it differ from the row before.
    const auto sum = [&](const CellGrid::Row& of) {
      return std::accumulate(&grid_.cells[of.begin], &grid_.cells[of.begin] + of.size, std::uint64_t{0});
    };
    const bool may_be_labelled =
        row.size == kLargestTableOrder + 1 && (grid_.rows.empty() || sum(row) != sum(grid_.rows.back()));
    require_room(grid_.rows.size() < kMostRows && (row.size <= kLargestTableOrder || may_be_labelled));
    grid_.rows.push_back(row);
  }

  CellGrid take() { return std::move(grid_); }

 private:
  void require_room(bool fits) const {
    if (!fits) {
      isotype::fail<LimitError>(
          "{}: the table is too large: the limit on its order is {}; give the group by permutations or a "
          "pc-presentation",
          input_->place(offset_), kLargestTableOrder);
    }
  }

  void add_cell(std::uint32_t symbol) {
    require_room(grid_.cells.size() < kMostCells);
    grid_.cells.push_back(symbol);
  }

  /// GAP prints the row 1, 2, 3, 4 as "1 .. 4".
  bool add_range(std::string_view cell) {
    const std::size_t dots = cell.size() < 4 ? kNowhere : cell.find("..");
    if (dots == kNowhere) return false;
    const auto first = integer_in(trim(cell.substr(0, dots)));
    const auto last = integer_in(trim(cell.substr(dots + 2)));
    if (!first || !last) return false;
    for (std::int64_t value = *first; value <= *last; ++value) add_cell(canonical_symbol(std::to_string(value)));
    return true;
  }

  std::uint32_t symbol_of(std::string_view cell) {
    const auto [known, is_new] = spellings_.try_emplace(cell);
    if (is_new) {
      require_room(spellings_.size() <= kMostSymbols);
      const std::optional<std::int64_t> number = integer_in(cell);
      std::string name = number ? std::to_string(*number) : std::string(cell);
      std::ranges::replace_if(name, is_blank, ' ');
      known->second = canonical_symbol(name);
    }
    return known->second;
  }

  std::uint32_t canonical_symbol(const std::string& name) {
    const auto [known, is_new] = symbols_.try_emplace(name, static_cast<std::uint32_t>(grid_.symbols.size()));
    if (is_new) {
      require_room(symbols_.size() <= kMostSymbols);
      grid_.symbols.push_back(name);
    }
    return known->second;
  }

  const TextInput* input_;
  CellGrid grid_;
  std::size_t offset_ = 0;
  std::unordered_map<std::string_view, std::uint32_t> spellings_;
  std::unordered_map<std::string, std::uint32_t> symbols_;
};

char separator_in_list(std::string_view list) {
  const bool is_range = take_cell(list, ',').find("..") != kNowhere;
  return list.empty() && !is_range ? ' ' : ',';
}

/// Each list that holds no further list is a row.
void add_lists(const TextInput& input, GridBuilder& builder) {
  const std::string_view text = input.text;
  std::size_t open = kNowhere;
  std::size_t outermost = 0;
  std::size_t depth = 0;
  for (std::size_t place = 0; place < text.size(); ++place) {
    if (text[place] == '"' || (text[place] == '#' && leading_error_value(text.substr(place)).empty())) {
      const std::size_t end = text.find_first_of(text[place] == '"' ? "\"\n" : "\n", place + 1);
      place = std::min(end, text.size());
    } else if (text[place] == '[') {
      open = place;
      outermost = depth++ == 0 ? place : outermost;
    } else if (text[place] == ']') {
      if (depth-- == 0) input.fail(place, "this ']' closes no list");
      if (open != kNowhere) {
        const std::string_view row = text.substr(open + 1, place - open - 1);
        builder.add_row(row, separator_in_list(row));
      }
      open = kNowhere;
    }
  }
  if (depth > 0) input.fail(outermost, "the list that starts here is not closed; is the file cut short?");
}

}  // namespace

ListShape list_shape(std::string_view text) {
  for (std::size_t open = text.find('['); open != kNowhere; open = text.find('[', open + 1)) {
    const std::size_t next = text.find_first_not_of(" \t\n", open + 1);
    if (next != kNowhere && text[next] == '[') return ListShape::nested;
  }
  const std::vector<std::string_view> lines = last_lines(text, 1);
  if (lines.empty()) return ListShape::none;
  // Cells such as [0] are names; a row in brackets is one cell, or a few with a label.
  const std::string_view last = lines[0].substr(0, lines[0].find_last_not_of(",;.\"") + 1);
  const std::size_t open = last.rfind('[');
  const bool has_several = last.find_first_of(", \t", open == kNowhere ? 0 : open) != kNowhere;
  return last.ends_with(']') && (has_several || last.find('[') == open) ? ListShape::one_per_line : ListShape::none;
}

bool lists_may_be_rows(std::string_view text) {
  std::size_t count = 0;
  std::string_view last;
  for (std::size_t open = text.find('['); open != kNowhere; open = text.find('[', open + 1)) {
    if (const std::size_t next = text.find_first_of("[]", open + 1); next != kNowhere && text[next] == ']') {
      last = text.substr(open + 1, next - open - 1);
      ++count;
    }
  }
  if (last.find_first_not_of("0123456789,;. \t\n") != kNowhere) return true;
  return count == cells_in(last, separator_in_list(last)).size();
}

bool has_numbers_only(const CellGrid& grid) {
  return std::ranges::all_of(grid.symbols,
                             [](const std::string& symbol) { return parse_unsigned(symbol).has_value(); });
}

bool is_latin(const CellGrid& grid, Lines lines) {
  const std::size_t order = grid.rows.size();
  const auto is_full = [&](const CellGrid::Row& row) { return row.size == order; };
  if (grid.symbols.size() != order || !std::ranges::all_of(grid.rows, is_full)) return false;
  std::vector<std::size_t> last_line(order, order);
  for (std::size_t line = 0; line < order; ++line) {
    for (std::size_t place = 0; place < order; ++place) {
      const std::uint32_t symbol = grid.cells[lines == Lines::rows ? line * order + place : place * order + line];
      if (std::exchange(last_line[symbol], line) == line) return false;
    }
  }
  return true;
}

CellGrid read_cell_grid(const TextInput& input) {
  GridBuilder builder(input);
  if (list_shape(input.text) != ListShape::none) {
    add_lists(input, builder);
    return builder.take();
  }
  const char separator = separator_of(last_lines(input.text, 16));
  for (std::string_view rest = input.text; !rest.empty();) {
    if (const std::string_view line = content_of(take_line(rest)); !line.empty()) builder.add_row(line, separator);
  }
  return builder.take();
}

bool resembles_table(const TextInput& input) {
  const std::vector<std::string_view> lines = last_lines(input.text, 8);
  const char separator = separator_of(lines);
  std::vector<std::string_view> previous;
  for (const std::string_view line : lines) {
    std::vector<std::string_view> cells = cells_in(line, separator);
    std::ranges::sort(cells);
    const auto shared =
        std::ranges::count_if(cells, [&](std::string_view cell) { return std::ranges::binary_search(previous, cell); });
    if (shared >= 2 && 4 * static_cast<std::size_t>(shared) >= 3 * cells.size() && line.find('=') == kNowhere &&
        std::ranges::count(line, '(') == std::ranges::count(line, ')')) {
      return true;
    }
    previous = std::move(cells);
  }
  return false;
}

}  // namespace isotype::formats
