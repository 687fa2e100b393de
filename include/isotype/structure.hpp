// What kind of group a group is. Neither a permutation group nor a pc-group is listed for it.
#pragma once

#include <isotype/export.hpp>
#include <isotype/group.hpp>
#include <isotype/options.hpp>

#include <cstdint>
#include <vector>

namespace isotype {

/// The orders of G, G', G'', ..., down to the first term that is perfect.
ISOTYPE_API std::vector<std::uint64_t> derived_series(const Group& group, const Options& options = {});

ISOTYPE_API bool is_soluble(const Group& group, const Options& options = {});
ISOTYPE_API bool is_nilpotent(const Group& group);

/// For a perfect group this may need the character table, and then throws LimitError where that does.
ISOTYPE_API bool is_simple(const Group& group, const Options& options = {});

/// The orbits of a permutation group on the points that it moves, numbered as in its elements' names. A product of
/// permutation groups acts on one factor's points after the other's. Throws InputError for any other group.
ISOTYPE_API std::vector<std::vector<std::uint32_t>> orbits(const Group& group);

}  // namespace isotype
