#pragma once

#include <span>
#include <string_view>

#include "groups/finite_group.hpp"

namespace isotype::groups {

/// A named family of pc-groups.
struct Family {
  std::string_view name;
  /// How it is written: "metacyclic:M,N,R".
  std::string_view form;
  /// How many parameters `make` must be given; 0 for one or more.
  std::size_t parameter_count;
  /// Throws InputError for parameters that define no group, and LimitError for an order from 2^63.
  GroupPtr (*make)(std::span<const std::uint64_t> parameters);
};

std::span<const Family> pc_families();

}  // namespace isotype::groups
