#include "formats/text/json_writer.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace isotype::formats {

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
  const auto is_plain = [](unsigned char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (!std::all_of(text.begin(), text.end(), is_plain)) {
    return literal(nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
  }
  literal("\"");
  output_.write(text);
  output_.write("\"");
  return *this;
}

JsonWriter& JsonWriter::literal(std::string_view json) {
  separate();
  output_.write(json);
  return *this;
}

}  // namespace isotype::formats
