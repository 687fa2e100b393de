#include <isotype/group.hpp>

#include "api/group_access.hpp"
#include "catalog/load_group.hpp"

namespace isotype {

Group::Group(std::shared_ptr<const groups::FiniteGroup> group) : group_(std::move(group)) {}

std::uint64_t Group::order() const { return group_->order(); }

std::uint64_t Group::identity() const { return group_->identity(); }

std::uint64_t Group::multiply(std::uint64_t a, std::uint64_t b) const {
  return group_->multiply(group_->checked(a), group_->checked(b));
}

std::uint64_t Group::inverse(std::uint64_t a) const { return group_->inverse(group_->checked(a)); }

std::vector<std::uint64_t> Group::generators() const { return group_->generators(); }

std::vector<std::string> Group::generator_names() const { return group_->generator_names(); }

std::string Group::name(std::uint64_t a) const { return group_->element_name(group_->checked(a)); }

bool Group::is_supersolvable() const { return group_->chief_series() != nullptr; }

Group load_group(std::string_view description) { return GroupAccess::wrap(catalog::load_group(description)); }

}  // namespace isotype
