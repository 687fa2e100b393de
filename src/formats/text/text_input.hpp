// Text as people save it, brought to one form: UTF-8 without a byte-order mark, lines ended by \n.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace isotype::formats {

inline constexpr std::size_t kNowhere = std::string_view::npos;

/// The size beyond which a text file is refused, unless its reader states another.
inline constexpr std::size_t kDefaultTextLimit = std::size_t{256} << 20U;

struct TextInput {
  std::string name;  ///< For messages: the path, or "standard input".
  std::string text;

  /// Where a part of `text` starts.
  std::size_t offset_of(std::string_view part) const { return static_cast<std::size_t>(part.data() - text.data()); }

  /// "group.pc line 3", for the line that holds text[offset]. Linear in offset: for errors only.
  std::string place(std::size_t offset) const;

  /// Throws InputError("group.pc line 3: " + message).
  [[noreturn]] void fail(std::size_t offset, std::string_view message) const;
};

/// The bytes of a file, or of standard input for "-". Throws InputError if it is missing,
/// unreadable, a folder, or longer than `limit` bytes (for a regular file, before reading it).
std::string read_bytes(const std::string& path, std::size_t limit = kDefaultTextLimit);

/// Decodes UTF-8, UTF-16 and UTF-32 of either byte order, and Windows-1252 where the bytes are not
/// UTF-8. CRLF and CR become \n, no-break spaces become spaces, the minus sign U+2212 becomes '-',
/// and characters of no width are dropped. Throws InputError on a binary file, and names its kind.
TextInput decode_text(std::string name, std::string bytes);

/// decode_text of read_bytes. An empty file is no error here.
TextInput read_text(const std::string& path, std::size_t limit = kDefaultTextLimit);

/// Without white space at either end.
std::string_view trim(std::string_view text);

/// The pieces between separators, empty ones included: n separators give n + 1 pieces.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Removes the first line and its end from `rest`, and returns the line.
std::string_view take_line(std::string_view& rest);

/// What a spreadsheet writes for a value that it lacks, such as "#N/A", "#DIV/0!" or "#WERT!", if the text starts with
/// that. Else empty. It is bad data, and must not pass for a comment.
std::string_view leading_error_value(std::string_view text);

/// The line up to its comment, which starts at "//" or at a '#' that starts no error value.
std::string_view without_comment(std::string_view line);

/// Joins each line that GAP broke with a backslash to the next. Later lines keep their numbers.
std::string with_lines_joined(std::string_view text);

}  // namespace isotype::formats
