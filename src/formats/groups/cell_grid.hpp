// The cells of a table, from a spreadsheet, a page or a nested list.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "formats/text/text_input.hpp"

namespace isotype::formats {

inline constexpr std::size_t kLargestTableOrder = 5040;

/// Empty cells, empty rows, comments and ruled lines are left out. Equal texts are one symbol, and
/// so are the spellings of one integer: 3, 03, 3.0, 3.000e+00.
struct CellGrid {
  struct Row {
    std::size_t begin = 0;  ///< In `cells`.
    std::size_t size = 0;
    std::size_t offset = 0;  ///< In the text.
  };

  std::vector<std::string> symbols;
  std::vector<std::uint32_t> cells;  ///< Places in `symbols`.
  std::vector<Row> rows;

  std::span<const std::uint32_t> cells_of(const Row& row) const {
    return std::span(cells).subspan(row.begin, row.size);
  }
};

enum class ListShape : std::uint8_t { none, one_per_line, nested };

/// Whether the rows of the text are bracketed lists.
ListShape list_shape(std::string_view text);

/// False if the lists hold numbers and are not as many as the last one is long. Reads no other list's cells.
bool lists_may_be_rows(std::string_view text);

bool has_numbers_only(const CellGrid& grid);

enum class Lines : std::uint8_t { rows, columns };

/// Whether the grid is square, and each of these lines holds every symbol.
bool is_latin(const CellGrid& grid, Lines lines);

/// Finds the separator: comma, semicolon, tab, '|', '&' or spaces. Linear in the text.
CellGrid read_cell_grid(const TextInput& input);

/// Do two neighbouring lines near the end hold mostly the same cells, as rows of a table do?
bool resembles_table(const TextInput& input);

}  // namespace isotype::formats
