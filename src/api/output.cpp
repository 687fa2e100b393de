#include <isotype/output.hpp>

#include <filesystem>

#include "formats/text/text_output.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype {

void require_writable(const Output& output, const std::vector<std::string>& inputs) {
  std::error_code absent;
  // To open a pipe and close it again would end its reader.
  if (std::filesystem::is_other(output.path, absent)) return;
  for (const std::string& input : inputs) {
    if (std::filesystem::equivalent(input, output.path, absent)) {
      fail("-o {} would replace the input {}; name another file", excerpt(output.path), excerpt(input));
    }
  }
  const formats::TextOutput trial(output.path);
}

}  // namespace isotype
