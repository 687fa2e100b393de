#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "formats/text/text_output.hpp"
#include "survey/columns/columns.hpp"

namespace isotype::survey {

enum class TableFormat : std::uint8_t { page, csv };

/// May change the cells.
void append_csv_line(std::span<const ColumnInfo* const> columns, std::span<std::string> cells, std::string& lines);

/// Streams a table of any length. A page takes the widths of its columns from its first rows, and widens them later
/// if it must. In CSV, free text that a spreadsheet would take for a formula gets an apostrophe before it.
class TableWriter {
 public:
  TableWriter(formats::TextOutput& output, TableFormat format, std::vector<const ColumnInfo*> columns);

  /// May change the cells.
  void write_row(std::span<std::string> cells);
  void finish();

 private:
  void write_line(std::span<const std::string> cells);
  void release_held_rows();

  formats::TextOutput& output_;
  TableFormat format_;
  std::vector<const ColumnInfo*> columns_;
  std::vector<std::size_t> widths_;
  std::vector<std::vector<std::string>> held_rows_;  ///< Empty once the first rows are written.
  std::string line_;
};

}  // namespace isotype::survey
