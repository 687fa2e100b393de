#include "survey/query/table_writer.hpp"

#include <algorithm>
#include <utility>

namespace isotype::survey {
namespace {

constexpr std::size_t kRowsHeld = 1 << 14;
/// A longer cell runs over, rather than widen its column for every row.
constexpr std::size_t kWidestColumn = 48;

std::size_t characters(std::string_view text) {
  return std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0) != 0x80; });
}

void make_printable(std::string& cell) {
  std::ranges::replace_if(
      cell, [](unsigned char byte) { return byte < 0x20 || byte == 0x7F; }, ' ');
}

void quote_for_csv(std::string& cell) {
  if (cell.find_first_of("=+-@\t\r") == 0) cell.insert(0, 1, '\'');
  if (cell.find_first_of(",;\"\t\r\n") == std::string::npos) return;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  cell = quoted + '"';
}

}  // namespace

void append_csv_line(std::span<const ColumnInfo* const> columns, std::span<std::string> cells, std::string& lines) {
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (columns[k]->is(ColumnType::text)) quote_for_csv(cells[k]);
    lines += cells.size() == 1 && cells[k].empty() ? std::string_view("\"\"") : cells[k];  // readers skip an empty line
    lines += k + 1 < cells.size() ? ',' : '\n';
  }
}

TableWriter::TableWriter(formats::TextOutput& output, TableFormat format, std::vector<const ColumnInfo*> columns)
    : output_(output), format_(format), columns_(std::move(columns)), held_rows_(1) {
  for (const ColumnInfo* column : columns_) {
    held_rows_.front().push_back(column->name);
    widths_.push_back(column->name.size());
  }
  if (format == TableFormat::csv) write_row(std::exchange(held_rows_, {}).front());
}

void TableWriter::write_row(std::span<std::string> cells) {
  if (format_ == TableFormat::csv) {
    line_.clear();
    append_csv_line(columns_, cells, line_);
    return output_.write(line_);
  }
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (columns_[k]->is(ColumnType::text)) make_printable(cells[k]);
    widths_[k] = std::max(widths_[k], std::min(characters(cells[k]), kWidestColumn));
  }
  if (held_rows_.empty()) {
    write_line(cells);
    return;
  }
  held_rows_.emplace_back(cells.begin(), cells.end());
  if (held_rows_.size() > kRowsHeld) release_held_rows();
}

void TableWriter::finish() { release_held_rows(); }

void TableWriter::release_held_rows() {
  for (const std::vector<std::string>& row : std::exchange(held_rows_, {})) write_line(row);
}

void TableWriter::write_line(std::span<const std::string> cells) {
  line_.clear();
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const std::size_t padding = widths_[k] - std::min(widths_[k], characters(cells[k]));
    const bool is_number = columns_[k]->is(ColumnType::integer);
    line_.append(is_number ? padding : 0, ' ').append(cells[k]);
    line_.append(is_number ? 2 : padding + 2, ' ');
  }
  line_.erase(line_.find_last_not_of(' ') + 1);
  line_ += '\n';
  output_.write(line_);
}

}  // namespace isotype::survey
