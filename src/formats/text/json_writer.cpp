#include "formats/text/json_writer.hpp"

#include <algorithm>

namespace isotype::formats {
namespace {

/// Removes one character of several bytes from `rest`. What is not UTF-8, as in a file's name, becomes U+FFFD.
std::string_view take_long_character(std::string_view& rest) {
  const auto first = static_cast<unsigned char>(rest.front());
  const std::size_t wanted = first < 0xC2 || first > 0xF4 ? 0 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
  // The second byte's range shuts out overlong forms, surrogates, and what lies beyond U+10FFFF.
  unsigned least = first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : 0x80;
  unsigned most = first == 0xED ? 0x9F : first == 0xF4 ? 0x8F : 0xBF;
  std::size_t length = 1;
  for (; length < std::min(wanted, rest.size()); ++length, least = 0x80, most = 0xBF) {
    const auto byte = static_cast<unsigned char>(rest[length]);
    if (byte < least || byte > most) break;
  }
  const std::string_view character = length == wanted ? rest.substr(0, length) : "\xEF\xBF\xBD";
  rest.remove_prefix(length);
  return character;
}

}  // namespace

JsonWriter::JsonWriter(TextOutput& output, std::string_view format, int format_version) : output_(output) {
  begin_object().key("format").value(format).key("format_version").value(format_version);
}

void JsonWriter::separate(bool new_line) {
  if (needs_comma_) output_.write(new_line ? "," : ", ");
  if (new_line) output_.write(closers_.size() == 1 ? "\n " : "\n  ");
  needs_comma_ = true;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  separate(closers_.size() == 1);
  needs_comma_ = false;
  value(name);
  output_.write(": ");
  needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::begin_object() {
  separate(closers_.size() == 2 && closers_.back() == ']');
  output_.write("{");
  closers_.push_back('}');
  needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::begin_list() {
  literal("[");
  closers_.push_back(']');
  needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::end() {
  if (closers_.size() == 1) output_.write("\n");
  output_.write({&closers_.back(), 1});
  closers_.pop_back();
  needs_comma_ = true;
  return *this;
}

void JsonWriter::close() {
  while (!closers_.empty()) end();
  output_.write("\n");
}

JsonWriter& JsonWriter::value(std::string_view text) {
  const auto is_plain = [](unsigned char c) { return c >= ' ' && c < 0x80 && c != '"' && c != '\\'; };
  literal("\"");
  while (!text.empty()) {
    const auto first = static_cast<unsigned char>(text.front());
    if (first >= 0x80) {
      output_.write(take_long_character(text));
      continue;
    }
    const auto plain = static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_plain) - text.begin());
    const std::size_t named = std::string_view("\"\\\b\f\n\r\t").find(text.front());
    if (plain > 0) {
      output_.write(text.substr(0, plain));
    } else {
      output_.write(named < 7 ? std::string{'\\', "\"\\bfnrt"[named]} : fmt::format("\\u{:04x}", first));
    }
    text.remove_prefix(std::max<std::size_t>(plain, 1));
  }
  output_.write("\"");
  return *this;
}

JsonWriter& JsonWriter::literal(std::string_view json) {
  separate();
  output_.write(json);
  return *this;
}

}  // namespace isotype::formats
