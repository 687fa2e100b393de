#include "facts/structure.hpp"

#include <isotype/structure.hpp>

#include "api/call.hpp"
#include "api/group_access.hpp"
#include "groups/subgroups/natural_action.hpp"
#include "support/errors.hpp"

namespace isotype {

std::vector<std::uint64_t> derived_series(const Group& group, const Options& options) {
  return GroupAccess::facts(group).derived_series(Call(options).run);
}

bool is_soluble(const Group& group, const Options& options) {
  return facts::is_soluble(GroupAccess::facts(group), Call(options).run);
}

bool is_nilpotent(const Group& group) { return facts::is_nilpotent(GroupAccess::facts(group)); }

bool is_simple(const Group& group, const Options& options) {
  return facts::is_simple(GroupAccess::facts(group), Call(options).run);
}

std::vector<std::vector<std::uint32_t>> orbits(const Group& group) {
  if (!has_natural_action(GroupAccess::unwrap(group))) fail("the group has no orbits: it is not given by permutations");
  return natural_orbits(GroupAccess::unwrap(group));
}

}  // namespace isotype
