#include "tests/support/paths.hpp"

namespace isotype::testing {

std::string program_path() { return ISOTYPE_PROGRAM; }

std::string source_path(const std::string& relative) { return ISOTYPE_SOURCE "/" + relative; }

}  // namespace isotype::testing
