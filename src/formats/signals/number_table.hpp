#pragma once

#include <complex>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/errors.hpp"

namespace isotype::formats {

/// One way to read the commas and points of a text. Semicolons, tabs and spaces always separate.
struct NumberDialect {
  char decimal_mark = '.';
  bool comma_separates = true;
  bool lines_are_named = false;  ///< in the first column
};

/// The rectangle of numbers in a text, row by row, and the header above it.
struct NumberTable {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<std::complex<double>> values;
  std::vector<std::int64_t> integers;  ///< the same values exactly, if integers were asked for
  bool has_imaginary_parts = false;
  std::vector<std::string> header;     ///< the cells of the last line before the numbers, in lower case
  std::size_t header_line = 0;         ///< from 1; 0 if there is none
  bool header_is_sure = false;         ///< it is separated as the numbers are, and so is no title
  bool lacks_columns = false;          ///< the header names more
  std::vector<std::string> names;      ///< of the rows, if the dialect has them
  bool starts_with_numbering = false;  ///< the first row is written 0,1,2
  bool has_bare_integers = false;      ///< below such a row: 3, as against 3.0
};

/// In its dialect the text has no line of numbers, or no column of names.
class NoNumberTable : public InputError {
 public:
  using InputError::InputError;
};

/// Whether the text is a list in brackets, whose rows end at `]` and not with the line.
bool is_bracketed_list(std::string_view text);

/// Skips titles, comments and empty lines. Throws InputError with the line of a ragged row, or of a value that is
/// missing, no number, not finite, or no integer although `integers` is set. Linear in the text.
NumberTable parse_number_table(std::string_view text, std::string_view name, NumberDialect dialect, bool integers);

}  // namespace isotype::formats
