#pragma once

#include <string>

namespace isotype {

/// Where the Small Groups library is found, beyond the orders that are built in.
struct CatalogLocation {
  /// The folder of imported orders. If empty: ISOTYPE_CATALOG, else isotype/catalog in the XDG data folder.
  std::string folder = {};
  /// A GAP installation or its program. If empty: ISOTYPE_GAP, else the usual places.
  std::string gap = {};
};

}  // namespace isotype
