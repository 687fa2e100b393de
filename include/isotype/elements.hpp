// Many elements at once. An output must have just the result's length. Bad input throws InputError.
#pragma once

#include <isotype/export.hpp>
#include <isotype/group.hpp>
#include <isotype/options.hpp>

#include <cstddef>
#include <cstdint>
#include <span>

namespace isotype {

/// The inverses may overwrite the elements.
ISOTYPE_API void invert_elements(const Group& group, std::span<const std::uint64_t> elements,
                                 std::span<std::uint64_t> inverses, const Options& options = {});

/// How many points a permutation group acts on. A product of such acts on one factor's points after the other's. Any
/// other group is refused, here and below.
ISOTYPE_API std::size_t point_count(const Group& group);

/// For each element its images of 0 .. point_count() - 1. In a product of two, the left one acts first.
ISOTYPE_API void permutations_of(const Group& group, std::span<const std::uint64_t> elements,
                                 std::span<std::uint64_t> images, const Options& options = {});

/// The other way. A list that is no permutation, or none of the group's, is refused with its place.
ISOTYPE_API void elements_of(const Group& group, std::span<const std::uint64_t> images,
                             std::span<std::uint64_t> elements, const Options& options = {});

}  // namespace isotype
