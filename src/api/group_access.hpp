#pragma once

#include <isotype/group.hpp>

#include "facts/facts.hpp"

namespace isotype {

/// The library's own way into a Group.
struct GroupAccess {
  /// The facts must not be reset while the result, or anything made from it, shares them.
  static Group wrap(std::shared_ptr<facts::Facts> facts, std::string description) {
    return {std::move(facts), std::move(description)};
  }
  static Group wrap(groups::GroupPtr group, std::string description = "") {
    return wrap(std::make_shared<facts::Facts>(std::move(group)), std::move(description));
  }
  static facts::Facts& facts(const Group& group) { return *group.facts_; }
  static const groups::FiniteGroup& unwrap(const Group& group) { return group.facts_->group(); }
};

}  // namespace isotype
