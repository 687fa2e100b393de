// Finding GAP and the data of its packages. `named` is CatalogLocation::gap.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace isotype::catalog {

/// The program to run: a path, or "gap" to be looked up on the PATH.
std::string gap_program(const std::string& named);

/// SmallGrp's folder `layer`, which must hold this file. Where the user names an installation, no other is searched.
std::optional<std::string> find_small_groups_layer(const std::string& named, std::string_view layer,
                                                   std::string_view file);

/// Likewise the folder of a package, which must hold this file, perhaps compressed.
std::optional<std::string> find_gap_package(const std::string& named, std::string_view package, std::string_view file);

/// The value of an environment variable; empty if it is not set.
std::string environment_variable(const char* name);

}  // namespace isotype::catalog
