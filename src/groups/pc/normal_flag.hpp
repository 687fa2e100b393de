#pragma once

#include <optional>

#include "groups/pc/induced_pcgs.hpp"

namespace isotype::groups {

/// Generators y_0, ..., y_(n-1) of a pc-group with prime relative orders such that each <y_k, ..., y_(n-1)> is normal
/// and has them as an induced pcgs. None if the group is not supersolvable.
///
/// A series with elementary abelian factors is refined by common eigenvectors, so nothing is listed.
std::optional<std::vector<Element>> find_normal_flag(const PcPresentation& presentation);

/// Generators along the series G > G' G^p > ..., where p is each subgroup's first relative order. Its terms are normal
/// and its factors elementary abelian. Within a factor the generators go by depth.
std::vector<Element> generators_by_layers(const PcPresentation& presentation);

/// Each i for which G_i is normal, with size() as the last. None unless the factors between them are elementary
/// abelian. The relative orders must be prime.
std::optional<std::vector<std::size_t>> layer_starts(const PcRelations& relations);

}  // namespace isotype::groups
