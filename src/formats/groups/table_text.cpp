#include "formats/groups/table_text.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <map>
#include <optional>
#include <unordered_map>

#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

using Symbols = std::span<const std::uint32_t>;
using Labels = std::vector<std::uint32_t>;  ///< The symbol of each row, or of each column.

constexpr std::uint32_t kNoElement = std::numeric_limits<std::uint32_t>::max();
constexpr std::array<std::string_view, 8> kIdentities{"e", "1", "id", "()", "E", "I", "Id", "0"};

/// A sum of these does not depend on the order of the symbols.
std::uint64_t scattered(std::uint32_t symbol) {
  const std::uint64_t product = (symbol + std::uint64_t{1}) * 0x9E3779B97F4A7C15U;
  return (product ^ (product >> 29U)) * 0xBF58476D1CE4E5B9U;
}

class TableFinder {
 public:
  TableFinder(const CellGrid& grid, const TextInput& input) : grid_(&grid), input_(&input) {
    if (grid.rows.empty()) isotype::fail("{} is empty: it holds no group", input.name);
    find_width();
    find_body();
  }

  WrittenTable table() const {
    const std::optional<Labels> across = usable(header());
    const std::optional<Labels> down = usable(row_labels());
    if (width_ > order_ && !down && first_ > 0 && cells(first_ - 1).size() == width_ &&
        is_common(cells(first_ - 1)[0])) {
      // With an entry in its corner, the first row is no header: the table is square, and has a fault.
      fail(first_, "the rows of a multiplication table hold the same entries, but this and the row above do not");
    }
    const Labels rows = down ? *down : (across ? *across : implied_labels());
    const Labels& columns = across ? *across : rows;
    WrittenTable table{order_, std::vector<std::uint32_t>(order_ * order_), {}};
    std::vector<std::uint32_t> element_of(grid_->symbols.size(), kNoElement);
    for (const std::uint32_t symbol : rows) {
      element_of[symbol] = static_cast<std::uint32_t>(table.names.size());
      table.names.push_back(grid_->symbols[symbol]);
    }
    for (const std::uint32_t symbol : columns) {
      if (element_of[symbol] == kNoElement) fail(first_ - 1, fmt::format("the column {} has no row", shown(symbol)));
    }
    for (std::size_t row = 0; row < order_; ++row) {
      const Symbols products = entries(row);
      for (std::size_t column = 0; column < order_; ++column) {
        const std::uint32_t product = element_of[products[column]];
        if (product == kNoElement) {
          fail(first_ + row,
               fmt::format("the entry {} in column {} names no row of the table, whose elements are {} to {}",
                           shown(products[column]), column + 1, shown(rows.front()), shown(rows.back())));
        }
        table.products[row * order_ + element_of[columns[column]]] = product;
      }
    }
    return table;
  }

 private:
  [[noreturn]] void fail(std::size_t row, std::string_view message) const {
    input_->fail(grid_->rows[row].offset, message);
  }

  std::string shown(std::uint32_t symbol) const { return "'" + excerpt(grid_->symbols[symbol]) + "'"; }

  Symbols cells(std::size_t row) const { return grid_->cells_of(grid_->rows[row]); }

  /// The products in a row of the body.
  Symbols entries(std::size_t row) const { return cells(first_ + row).last(order_); }

  /// The rows of a table hold the same symbols: all their cells do, or all but a label in front.
  /// Rows vote, on this and on the width, so that one faulty row gets the blame.
  void find_width() {
    std::map<std::size_t, std::size_t> cells_by_width;
    for (const CellGrid::Row& row : grid_->rows) {
      // A long title, alone of its width, counts for little.
      const bool seen = cells_by_width.contains(row.size);
      cells_by_width[row.size] += seen ? 2 * row.size : 1;
    }
    std::size_t votes = 0;
    for (const auto& [width, count] : cells_by_width) {
      if (count > votes || (count == votes && width == grid_->rows.back().size)) {
        width_ = width;
        votes = count;
      }
    }
    std::ptrdiff_t votes_for_labels = 0;
    std::array<std::uint64_t, 2> previous{};
    for (std::size_t row = 0; row < grid_->rows.size(); ++row) {
      if (cells(row).size() != width_) continue;
      std::uint64_t tail = 0;
      for (const std::uint32_t symbol : cells(row).subspan(1)) tail += scattered(symbol);
      const std::array sums{tail, tail + scattered(cells(row)[0])};
      votes_for_labels += (sums[0] == previous[0] ? 1 : 0) - (sums[1] == previous[1] ? 1 : 0);
      previous = sums;
    }
    order_ = width_ > 1 && votes_for_labels > 0 ? width_ - 1 : width_;
    if (order_ > kLargestTableOrder) {
      isotype::fail<LimitError>("{}: a table of order {} is too large: the limit is {}", input_->name, order_,
                                kLargestTableOrder);
    }
  }

  /// A row of data, as against a title or a note, has mostly symbols that other rows have too.
  bool is_data(std::size_t row) const {
    const auto common = std::ranges::count_if(cells(row), [&](std::uint32_t symbol) { return is_common(symbol); });
    return 2 * static_cast<std::size_t>(common) > cells(row).size();
  }

  bool is_common(std::uint32_t symbol) const {
    return rows_holding_[symbol] >= std::max<std::size_t>(std::min<std::size_t>(order_, 2), (full_rows_ + 1) / 2);
  }

  void count_symbols() {
    rows_holding_.resize(grid_->symbols.size());
    for (std::size_t row = 0; row < grid_->rows.size(); ++row) {
      if (cells(row).size() == width_) {
        ++full_rows_;
        for (const std::uint32_t symbol : cells(row).last(order_)) ++rows_holding_[symbol];
      }
    }
  }

  /// Such a header has a corner that is no entry, or none at all.
  bool is_header_of_labelled_rows(std::size_t row) const {
    if (width_ == order_ || (row > 0 && is_data(row - 1))) return false;
    if (cells(row).size() == order_) return true;
    return cells(row).size() == width_ && !is_common(cells(row)[0]) && row + 1 < grid_->rows.size() &&
           is_common(cells(row + 1)[0]);
  }

  void find_body() {
    count_symbols();
    std::size_t end = grid_->rows.size();
    while (end > 1 && !is_data(end - 1) && cells(end - 1).size() != width_) --end;
    first_ = end - std::min(end, order_);
    std::size_t titles = first_;
    while (titles + 1 < end && !is_data(titles) && cells(titles).size() != width_) ++titles;
    for (std::size_t row = end; row-- > titles;) {
      if (row == titles && first_ == 0 && is_header_of_labelled_rows(row)) fail_not_square(end - 1, end - titles - 1);
      if (cells(row).size() != width_) {
        fail(row, fmt::format("this row of the table has {} cells, but the others have {}", cells(row).size(), width_));
      }
    }
    if (end - titles < order_) fail_not_square(end - 1, end - titles);
    require_only_titles_above(end);
  }

  void require_only_titles_above(std::size_t end) const {
    for (std::size_t row = 0; row < first_; ++row) {
      const std::size_t size = cells(row).size();
      const bool may_be_header = row + 1 == first_ && (size == order_ || size == order_ + 1);
      if (!may_be_header && size > 1 && is_data(row)) {
        if (row + 1 == first_) {
          fail(row, fmt::format("this row has {} cells, but the table has {} columns", size, order_));
        }
        fail_not_square(end - 1, end - row);
      }
    }
  }

  [[noreturn]] void fail_not_square(std::size_t row, std::size_t count) const {
    fail(row, fmt::format("the table has {} rows of {} entries, but a multiplication table is square; if each row is "
                          "the list of a permutation's images, write permutations:FILE",
                          count, order_));
  }

  struct Margin {
    Labels labels;
    std::size_t row = 0;  ///< Where it starts, for messages.
    bool runs_down = false;
  };

  std::optional<Margin> header() const {
    if (first_ == 0 || cells(first_ - 1).size() < order_ || cells(first_ - 1).size() > order_ + 1) return std::nullopt;
    const Symbols labels = cells(first_ - 1).last(order_);
    return Margin{{labels.begin(), labels.end()}, first_ - 1};
  }

  std::optional<Margin> row_labels() const {
    if (width_ == order_) return std::nullopt;
    Margin margin{Labels(order_), first_, true};
    for (std::size_t row = 0; row < order_; ++row) margin.labels[row] = cells(first_ + row)[0];
    return margin;
  }

  /// Labels count only if they name the entries. pandas writes 0, 1, ... and R writes V1, V2, ...
  /// whatever the entries are.
  std::optional<Labels> usable(const std::optional<Margin>& margin) const {
    if (!margin) return std::nullopt;
    const Labels& labels = margin->labels;
    const auto named = static_cast<std::size_t>(
        std::ranges::count_if(labels, [&](std::uint32_t symbol) { return is_common(symbol); }));
    const bool only_counts = labels == counting_from(0) || labels == counting_from(1);
    if (2 * named <= order_ || (only_counts && named < order_)) return std::nullopt;
    std::vector<bool> seen(grid_->symbols.size());
    for (std::size_t place = 0; place < order_; ++place) {
      const std::uint32_t symbol = labels[place];
      const std::size_t row = margin->row + (margin->runs_down ? place : 0);
      if (seen[symbol]) fail(row, fmt::format("the label {} stands twice in the margin of the table", shown(symbol)));
      if (!is_common(symbol))
        fail(row, fmt::format("{} labels an element, but is no entry of the table", shown(symbol)));
      seen[symbol] = true;
    }
    return labels;
  }

  /// The symbols of first, first + 1, ..., one for each row, if the grid has them all.
  std::optional<Labels> counting_from(std::size_t first) const {
    std::unordered_map<std::string_view, std::uint32_t> places;
    for (std::uint32_t symbol = 0; symbol < grid_->symbols.size(); ++symbol) {
      places.emplace(grid_->symbols[symbol], symbol);
    }
    Labels labels;
    for (std::size_t number = first; number < first + order_; ++number) {
      const auto found = places.find(std::to_string(number));
      if (found == places.end()) return std::nullopt;
      labels.push_back(found->second);
    }
    return labels;
  }

  /// Without margins, entries count the rows; or else the identity's row lists their names.
  Labels implied_labels() const {
    for (const std::size_t first : {0U, 1U}) {
      const std::optional<Labels> labels = counting_from(first);
      if (labels && is_common(labels->front()) && is_common(labels->back())) return *labels;
    }
    const Symbols names = entries(identity_row());
    if (order_ == 1 && std::ranges::count(kIdentities, grid_->symbols[names[0]]) == 0) {
      // Any word at all would pass for the table of the trivial group.
      fail(first_, fmt::format("{} is no pc-presentation, list of permutations or multiplication table; an id such as "
                               "8.3 or a family such as symmetric:4 is given as the GROUP itself, not in a file",
                               shown(names[0])));
    }
    Labels labels(names.begin(), names.end());
    if (!usable(Margin{labels, first_ + identity_row()})) {
      fail(first_, "the rows of a multiplication table hold the same entries, but these differ");
    }
    return labels;
  }

  /// A row that equals its column belongs to an element of the centre.
  std::size_t identity_row() const {
    std::vector<std::size_t> central;
    for (std::size_t row = 0; row < order_; ++row) {
      std::size_t column = 0;
      while (column < order_ && entries(row)[column] == entries(column)[row]) ++column;
      if (column == order_) central.push_back(row);
    }
    if (central.size() == 1 || (!central.empty() && central[0] == 0 && grid_->symbols[entries(0)[0]] == "0")) {
      return central[0];
    }
    // Of the rows whose square is the identity, nothing but the margins tells which is its own.
    for (const std::string_view name : kIdentities) {
      std::vector<std::size_t> roots = central;
      std::erase_if(roots, [&](std::size_t row) { return grid_->symbols[entries(row)[row]] != name; });
      if (roots.size() == 1 || (!roots.empty() && roots[0] == 0)) return roots[0];
    }
    if (central.empty() || central[0] != 0) {
      fail(first_, fmt::format("the entries are not the numbers 0 to {} or 1 to {}, and the table does not show which "
                               "row belongs to which name; add a header row",
                               order_ - 1, order_));
    }
    return 0;
  }

  const CellGrid* grid_;
  const TextInput* input_;
  std::size_t width_ = 0;  ///< The cells in a row of the body, with its label if it has one.
  std::size_t order_ = 0;
  std::size_t first_ = 0;                  ///< The body's first row in the grid.
  std::size_t full_rows_ = 0;              ///< How many rows have that width.
  std::vector<std::size_t> rows_holding_;  ///< For each symbol, its count among their entries.
};

/// Removes a column of names or notes: the last, first or second, if the rows hold none of its cells elsewhere.
bool drop_column_of_names(CellGrid& grid) {
  if (grid.rows.size() < 2) return false;
  const std::size_t width = grid.rows[grid.rows.size() / 2].size;
  const Symbols sample = grid.cells_of(grid.rows[grid.rows.size() / 2]);
  for (const std::size_t column : {width - 1, std::size_t{0}, std::size_t{1}}) {
    std::vector<bool> is_entry(grid.symbols.size());
    for (std::size_t place = 0; place < width; ++place)
      is_entry[sample[place]] = is_entry[sample[place]] || place != column;
    const auto has_name = [&](const CellGrid::Row& row) {
      return row.size != width || !is_entry[grid.cells_of(row)[column]];
    };
    if (width < 3 || !std::ranges::all_of(grid.rows, has_name)) continue;
    for (CellGrid::Row& row : grid.rows) {
      if (row.size == width) std::shift_left(&grid.cells[row.begin + column], &grid.cells[row.begin] + row.size--, 1);
    }
    return true;
  }
  return false;
}

}  // namespace

WrittenTable table_in_grid(CellGrid grid, const TextInput& input) {
  try {
    return TableFinder(grid, input).table();
  } catch (const InputError&) {
    if (!drop_column_of_names(grid)) throw;
  }
  return TableFinder(grid, input).table();
}

}  // namespace isotype::formats
