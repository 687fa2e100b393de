// Files that the assembler copies into the library, so that no installation can lose them.
#pragma once

#include <string_view>

namespace isotype::catalog {

/// data/small_groups.catalog
std::string_view embedded_catalog();

/// export_small_groups.g, from this folder.
std::string_view embedded_export_script();

}  // namespace isotype::catalog
