#pragma once

#include <string_view>

namespace isotype {

std::string_view version();

}  // namespace isotype
