#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "formats/atomic_file.hpp"

namespace isotype::formats {

inline bool is_standard_output(std::string_view path) { return path.empty() || path == "-" || path == "/dev/stdout"; }

/// For the content of an element or an attribute.
std::string xml_text(std::string_view text);

/// Buffered bytes for standard output, or for a file that appears only on finish(). A failed write throws RunError.
class TextOutput {
 public:
  /// An empty path, or "-", is standard output. A device or a pipe is written in place.
  explicit TextOutput(const std::string& path = "");
  TextOutput(const TextOutput&) = delete;
  TextOutput& operator=(const TextOutput&) = delete;
  ~TextOutput();

  void write(std::string_view text) {
    buffer_.append(text);
    if (buffer_.size() >= kFlushFrom) flush();
  }
  void write_integer(std::uint64_t number);

  template <class... Values>
  void print(fmt::format_string<Values...> text, Values&&... values) {
    write(fmt::format(text, std::forward<Values>(values)...));
  }

  void finish();

 private:
  static constexpr std::size_t kFlushFrom = 1 << 16;
  void flush();

  std::string name_ = "standard output";
  std::optional<AtomicFile> file_;
  int descriptor_ = 1;
  std::string buffer_;
};

}  // namespace isotype::formats
