#pragma once

#include <optional>

#include "groups/pc/induced_pcgs.hpp"

namespace isotype::groups {

/// Generators y_0, ..., y_(n-1) of a pc-group with prime relative orders such that each <y_k, ..., y_(n-1)> is normal
/// and has them as an induced pcgs. None if the group is not supersolvable.
///
/// A series with elementary abelian factors is refined by common eigenvectors, so nothing is listed.
std::optional<std::vector<Element>> find_normal_flag(const PcPresentation& presentation);

}  // namespace isotype::groups
