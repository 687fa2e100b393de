#include "support/version.hpp"

namespace isotype {

std::string_view version() { return ISOTYPE_VERSION; }

}  // namespace isotype
