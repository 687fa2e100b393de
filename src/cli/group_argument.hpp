#pragma once

#include <isotype/catalog.hpp>

#include "cli/command.hpp"

namespace isotype::cli {

/// The positional GROUP and the options that say how to find and read it, followed by a command's own parameters.
std::vector<Parameter> with_group(std::vector<Parameter> own);

Group group_of(const Arguments& arguments);

/// A command's own parameters, followed by --catalog and --gap. For commands that use the catalog but take no GROUP.
std::vector<Parameter> with_catalog(std::vector<Parameter> own);

CatalogLocation catalog_location_of(const Arguments& arguments);

}  // namespace isotype::cli
