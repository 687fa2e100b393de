#pragma once

#include "groups/finite_group.hpp"

namespace isotype::groups {

/// A chief series of a group that is small enough to list, or none if it is not supersolvable.
std::optional<ChiefSeries> chief_series_by_listing(const FiniteGroup& group);

}  // namespace isotype::groups
