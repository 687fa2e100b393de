#include <isotype/output.hpp>

#include <filesystem>

#include "formats/distinct_files.hpp"
#include "formats/text/text_output.hpp"

namespace isotype {

void require_writable(const Output& output, const std::vector<std::string>& inputs) {
  formats::require_distinct_files({{output.path}}, inputs);
  // To open a pipe and close it again would end its reader.
  if (std::error_code absent; std::filesystem::is_other(output.path, absent)) return;
  const formats::TextOutput trial(output.path);
}

}  // namespace isotype
