#include "formats/text/text_output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <cstring>

#include "support/errors.hpp"

namespace isotype::formats {

TextOutput::TextOutput(const std::string& path) {
  if (is_standard_output(path)) return;
  name_ = path;
  struct stat status {};
  const bool in_place = stat(path.c_str(), &status) == 0 && (S_ISCHR(status.st_mode) || S_ISFIFO(status.st_mode));
  descriptor_ = open(in_place ? path.c_str() : file_.emplace(path).temporary_path().c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor_ < 0) fail("cannot write {}: {}", name_, std::strerror(errno));
}

TextOutput::~TextOutput() {
  if (descriptor_ != STDOUT_FILENO) close(descriptor_);
}

void TextOutput::write_integer(std::uint64_t number) {
  std::array<char, 20> digits{};
  write({digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr});
}

void TextOutput::flush() {
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) fail<RunError>("cannot write {}: {}", name_, std::strerror(errno));
    if (written > 0) rest.remove_prefix(written);
  }
  buffer_.clear();
}

void TextOutput::finish() {
  flush();
  if (file_) file_->commit();
}

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    const std::string_view entity = c == '&'   ? "&amp;"
                                    : c == '<' ? "&lt;"
                                    : c == '>' ? "&gt;"
                                    : c == '"' ? "&quot;"
                                               : "";
    escaped.append(entity.empty() ? std::string_view(&c, 1) : entity);
  }
  return escaped;
}

}  // namespace isotype::formats
