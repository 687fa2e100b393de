#pragma once

#include <memory>
#include <string>

#include "catalog/catalog.hpp"

namespace isotype::catalog {

/// The 10,494,213 groups of order 512, read as they are needed from SmallGrp's files sml512.* in `folder`.
std::unique_ptr<const CatalogOrder> open_order_512(std::string folder);

}  // namespace isotype::catalog
