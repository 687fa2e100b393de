#pragma once

#include <string>

namespace isotype::testing {

/// The isotype program of this build.
std::string program_path();

/// A path in the source tree, such as "tests/fixtures".
std::string source_path(const std::string& relative);

}  // namespace isotype::testing
