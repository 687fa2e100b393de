#include <isotype/left_ideals.hpp>

#include "api/call.hpp"
#include "api/group_access.hpp"
#include "irreps/left_ideals.hpp"
#include "support/errors.hpp"

namespace isotype {

struct LeftIdeals::Data {
  Group group;
  representations::IrrepSet irreps;
};

LeftIdeals::LeftIdeals(const Group& group, const Options& options)
    : data_(std::make_shared<const Data>(Data{group, GroupAccess::facts(group).irreps(Call(options).run)})) {}

std::size_t LeftIdeals::size() const { return data_->irreps.size(); }

std::size_t LeftIdeals::degree(std::size_t irrep) const {
  if (irrep >= size()) fail("there is no irreducible {}; the group has 0 to {}", irrep, size() - 1);
  return data_->irreps.degree(irrep);
}

std::vector<std::vector<std::string>> LeftIdeals::basis(std::size_t irrep, std::size_t column) const {
  std::vector<std::vector<std::string>> members(degree(irrep));
  const arithmetic::CyclotomicMatrix exact =
      representations::minimal_left_ideal(GroupAccess::unwrap(data_->group), data_->irreps.exact(irrep), column);
  for (std::size_t member = 0; member < members.size(); ++member)
    for (std::size_t g = 0; g < exact.columns(); ++g) members[member].push_back(exact(member, g).to_string());
  return members;
}

}  // namespace isotype
