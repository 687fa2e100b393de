#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace isotype::formats {

/// A file that a job will write, and the option that names it. An empty path, or "-", is standard output.
struct OutputPath {
  std::string path;
  std::string_view option = "-o";
};

/// Throws InputError if an output is one of the inputs or another output, under whatever name: through links, as a
/// redirected standard stream, or as a file yet to be made. "-" among the inputs is standard input. Inputs that name no
/// file are passed over, and so are pipes and devices, which hold nothing to lose.
void require_distinct_files(const std::vector<OutputPath>& outputs, const std::vector<std::string>& inputs);

}  // namespace isotype::formats
