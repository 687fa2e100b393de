#include "formats/text/text_input.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include <fmt/core.h>
#include <sys/stat.h>

#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/scanner.hpp"

namespace isotype::formats {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kReplacementCharacter = 0xFFFD;

std::string name_of(const std::string& path) { return path == "-" ? "standard input" : path; }

[[noreturn]] void fail_to_read(const std::string& path) {
  const std::string cause = std::generic_category().message(errno);
  fail("cannot read {}: {}", name_of(path), cause);
}

[[noreturn]] void fail_too_long(const std::string& path, std::size_t limit) {
  fail<LimitError>("{} is too large: the limit for such a file is {}", name_of(path),
                   format_bytes(static_cast<double>(limit)));
}

std::string read_stream(std::FILE* file, const std::string& path, std::size_t limit) {
  std::string bytes;
  struct stat status {};
  if (fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
    if (static_cast<std::size_t>(status.st_size) > limit) fail_too_long(path, limit);
    require_memory(2.0 * static_cast<double>(status.st_size), name_of(path));
    bytes.reserve(static_cast<std::size_t>(status.st_size));
  }
  std::array<char, 1U << 16U> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file)) {
    if (count > limit - bytes.size()) fail_too_long(path, limit);
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(file) != 0) fail_to_read(path);
  return bytes;
}

/// Collects characters as UTF-8, in the one form that decode_text promises.
class NormalText {
 public:
  explicit NormalText(std::size_t capacity) { text_.reserve(capacity); }

  void add(char32_t character) {
    const bool ends_crlf = character == '\n' && after_return_;
    after_return_ = character == '\r';
    if (ends_crlf) return;
    switch (character) {
      case '\r':
      case 0x85:    // next line
      case 0x2028:  // line separator
      case 0x2029:  // paragraph separator
        text_ += '\n';
        break;
      case 0xA0:    // no-break space
      case 0x2009:  // thin space
      case 0x202F:  // narrow no-break space
      case 0x3000:  // ideographic space
        text_ += ' ';
        break;
      case 0x2212:  // minus sign
        text_ += '-';
        break;
      case 0x1A:    // the end-of-file mark of DOS
      case 0x200B:  // zero-width space
      case 0x200E:  // left-to-right mark
      case 0x2060:  // word joiner
      case 0xFEFF:  // byte-order mark, also where files were joined
        break;
      default:
        add_utf8(character);
    }
  }

  std::string take() { return std::move(text_); }

 private:
  void add_utf8(char32_t character) {
    if (character < 0x80) {
      text_ += static_cast<char>(character);
      return;
    }
    constexpr std::array<char32_t, 4> lead{0, 0xC0, 0xE0, 0xF0};
    unsigned tail = 1U + (character >= 0x800 ? 1U : 0U) + (character >= 0x10000 ? 1U : 0U);
    text_ += static_cast<char>(lead[tail] | (character >> (6 * tail)));
    while (tail-- > 0) text_ += static_cast<char>(0x80U | ((character >> (6 * tail)) & 0x3FU));
  }

  std::string text_;
  bool after_return_ = false;
};

bool is_character(char32_t value) { return value <= 0x10FFFF && (value < 0xD800 || value > 0xDFFF); }

char32_t from_windows_1252(unsigned char byte) {
  constexpr std::array<char16_t, 32> from_0x80{0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                               0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD,
                                               0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                               0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
  return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80U] : byte;
}

/// Removes one character from `rest`. A byte that starts no UTF-8 sequence is Windows-1252.
char32_t take_utf8(std::string_view& rest) {
  const auto first = static_cast<unsigned char>(rest.front());
  rest.remove_prefix(1);
  const unsigned tail = 1U + (first >= 0xE0 ? 1U : 0U) + (first >= 0xF0 ? 1U : 0U);
  if (first < 0xC2 || first > 0xF4 || rest.size() < tail) return from_windows_1252(first);
  char32_t character = first & (0x3FU >> tail);
  for (const char next : rest.substr(0, tail)) {
    const auto byte = static_cast<unsigned char>(next);
    if ((byte & 0xC0U) != 0x80) return from_windows_1252(first);
    character = (character << 6U) | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
  if (character < least[tail] || !is_character(character)) return from_windows_1252(first);
  rest.remove_prefix(tail);
  return character;
}

struct Encoding {
  std::size_t unit_bytes = 1;
  bool big_endian = false;
};

/// By the byte-order mark, or else by the zero bytes of a first character that is ASCII.
Encoding encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, bytes[0] == '\0'};
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return {2, bytes[0] == '\xFE'};
  if (bytes.size() >= 2 && bytes.size() % 2 == 0 && (bytes[0] == '\0') != (bytes[1] == '\0')) {
    return {2, bytes[0] == '\0'};
  }
  return {};
}

char32_t take_unit(std::string_view& rest, Encoding encoding) {
  char32_t unit = 0;
  for (std::size_t place = 0; place < encoding.unit_bytes; ++place) {
    const std::size_t byte = encoding.big_endian ? place : encoding.unit_bytes - 1 - place;
    unit = (unit << 8U) | static_cast<unsigned char>(rest[byte]);
  }
  rest.remove_prefix(encoding.unit_bytes);
  return unit;
}

/// Removes one character of UTF-16 or UTF-32 from `rest`.
char32_t take_wide(std::string_view& rest, Encoding encoding) {
  char32_t character = take_unit(rest, encoding);
  if (character >= 0xD800 && character < 0xDC00 && !rest.empty()) {
    std::string_view after = rest;
    const char32_t low = take_unit(after, encoding);
    if (low >= 0xDC00 && low <= 0xDFFF) {
      character = 0x10000 + ((character - 0xD800) << 10U) + (low - 0xDC00);
      rest = after;
    }
  }
  return is_character(character) ? character : kReplacementCharacter;
}

void refuse_known_binary(const std::string& name, std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kinds{{
      {"PK\x03\x04", "a workbook or a zip archive; save the sheet as CSV"},
      {"\xD0\xCF\x11\xE0", "an Office document; save it as CSV or plain text"},
      {"\x1F\x8B", "compressed with gzip; unpack it first"},
      {"\x89HDF", "an HDF5 file"},
      {"\x93NUMPY", "a NumPy array; numpy.savetxt writes one as text"},
      {"%PDF-", "a PDF document; copy its text into a plain file"},
  }};
  for (const auto& [signature, kind] : kinds) {
    if (bytes.starts_with(signature)) fail("{} is not text: it is {}", name, kind);
  }
}

bool is_normal_already(std::string_view bytes) {
  return std::ranges::all_of(bytes,
                             [](char byte) { return (byte >= ' ' && byte <= '~') || byte == '\n' || byte == '\t'; });
}

}  // namespace

std::string TextInput::place(std::size_t offset) const {
  return Scanner(text, name).place(std::min(offset, text.size()));
}

void TextInput::fail(std::size_t offset, std::string_view message) const {
  isotype::fail("{}: {}", place(offset), message);
}

std::string read_bytes(const std::string& path, std::size_t limit) {
  if (path == "-") return read_stream(stdin, path, limit);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), &std::fclose);
  if (!file) fail_to_read(path);
  return read_stream(file.get(), path, limit);
}

TextInput decode_text(std::string name, std::string bytes) {
  refuse_known_binary(name, bytes);
  if (is_normal_already(bytes)) return {std::move(name), std::move(bytes)};
  const Encoding encoding = encoding_of(bytes);
  if (bytes.size() % encoding.unit_bytes != 0) {
    fail("{} is UTF-{} that ends within a character: is it cut short?", name, 8 * encoding.unit_bytes);
  }
  NormalText text(bytes.size() / encoding.unit_bytes);
  for (std::string_view rest = bytes; !rest.empty();) {
    text.add(encoding.unit_bytes == 1 ? take_utf8(rest) : take_wide(rest, encoding));
  }
  TextInput input{std::move(name), text.take()};
  if (const std::size_t zero = input.text.find('\0'); zero != std::string::npos) {
    input.fail(zero, "a zero byte: this is a binary file, not text");
  }
  return input;
}

TextInput read_text(const std::string& path, std::size_t limit) {
  return decode_text(name_of(path), read_bytes(path, limit));
}

std::string_view trim(std::string_view text) {
  const auto is_space = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    pieces.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  pieces.push_back(text);
  return pieces;
}

std::string_view take_line(std::string_view& rest) {
  const std::string_view line = rest.substr(0, rest.find('\n'));
  rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  return line;
}

std::string_view leading_error_value(std::string_view text) {
  if (!text.starts_with('#')) return {};
  const auto end = std::find_if(text.begin() + 1, text.end(), [](char c) {
    return !(is_letter(c) || is_digit(c) || c == '/' || c == '!' || c == '?') || (c >= 'a' && c <= 'z');
  });
  const std::string_view value(text.begin(), end);
  if (end != text.end() && is_letter(*end)) return {};
  // "Not available" is the one value without a mark at its end, in every language.
  const bool is_missing = (value.size() == 4 && value.starts_with("#N/")) || value == "#NV" || value == "#Н/Д";
  return is_missing || (value.size() > 4 && (value.ends_with('!') || value.ends_with('?'))) ? value : "";
}

std::string_view without_comment(std::string_view line) {
  std::size_t hash = line.find('#');
  while (hash != kNowhere && !leading_error_value(line.substr(hash)).empty()) hash = line.find('#', hash + 1);
  return line.substr(0, std::min(hash, line.find("//")));
}

std::string with_lines_joined(std::string_view text) {
  std::string joined;
  joined.reserve(text.size() + 1);
  for (std::size_t owed = 1; !text.empty(); ++owed) {
    const std::string_view line = take_line(text);
    const bool broken = line.ends_with('\\') && !line.ends_with("\\\\");
    joined += line.substr(0, line.size() - (broken ? 1 : 0));
    if (!broken) joined.append(std::exchange(owed, 0), '\n');
  }
  return joined;
}

}  // namespace isotype::formats
