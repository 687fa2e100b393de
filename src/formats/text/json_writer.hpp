#pragma once

#include <concepts>
#include <vector>

#include "formats/text/text_output.hpp"

namespace isotype::formats {

/// Streams one JSON document, so that a result of any size prints in constant memory. It sets the commas, and starts
/// a line for each key of the document and for each object in a list under such a key.
class JsonWriter {
 public:
  /// Opens the document's object with its "format", such as "isotype-irreps", and its "format_version".
  JsonWriter(TextOutput& output, std::string_view format, int format_version);

  JsonWriter& key(std::string_view name);
  JsonWriter& begin_object();
  JsonWriter& begin_list();
  /// Closes the innermost object or list.
  JsonWriter& end();
  /// Closes all that is open, the document too.
  void close();

  JsonWriter& value(std::string_view text);
  JsonWriter& value(const char* text) { return value(std::string_view(text)); }
  JsonWriter& value(bool truth) { return literal(truth ? "true" : "false"); }
  JsonWriter& value(double number) { return literal(fmt::format("{}", number)); }
  template <std::integral Integer>
  JsonWriter& value(Integer number) {
    separate();
    const bool negative = number < Integer{1} && number != 0;
    if (negative) output_.write("-");
    output_.write_integer(negative ? 0 - static_cast<std::uint64_t>(number) : number);
    return *this;
  }
  /// A value that is JSON already: a big integer, or null.
  JsonWriter& literal(std::string_view json);

  template <class Range>
  JsonWriter& list(const Range& values) {
    begin_list();
    for (const auto& item : values) value(item);
    return end();
  }

 private:
  void separate(bool new_line = false);

  TextOutput& output_;
  std::vector<char> closers_;
  bool needs_comma_ = false;
};

}  // namespace isotype::formats
