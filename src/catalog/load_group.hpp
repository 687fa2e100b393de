#pragma once

#include <string_view>

#include "groups/finite_group.hpp"

namespace isotype::catalog {

/// The group that a GROUP describes: an id, a pc code, a family, a product of those, or a file.
groups::GroupPtr load_group(std::string_view description);

}  // namespace isotype::catalog
