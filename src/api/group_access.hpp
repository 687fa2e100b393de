#pragma once

#include <isotype/group.hpp>

#include "groups/finite_group.hpp"

namespace isotype {

/// The library's own way into a Group.
struct GroupAccess {
  static Group wrap(groups::GroupPtr group) { return Group(std::move(group)); }
  static const groups::GroupPtr& unwrap(const Group& group) { return group.group_; }
};

}  // namespace isotype
