#pragma once

#include "facts/facts.hpp"
#include "modules/constituents.hpp"

namespace isotype::representations::decomposition {

/// Theorem 1.2: a group that is small enough to list has all its irreducibles over the cyclotomic field of its
/// exponent, and the homomorphisms from one of them into the module split its isotypic component.
class ListedMatrixGroup {
 public:
  /// Empty if the group has more than kMaxListedMatrixGroup elements.
  static std::optional<ListedMatrixGroup> list(const Constituents& constituents, std::uint64_t seed, const Run& run);

  IsotypicComponent split(const Constituents& constituents, std::size_t constituent, Random& random) const;

 private:
  ListedMatrixGroup(groups::GroupPtr group, const Run& run)
      : facts_(std::make_shared<facts::Facts>(std::move(group))), irreps_(facts_->irreps(run)) {}

  ExactModule irreducible_of(const Constituents& constituents, std::size_t constituent, Random& random) const;

  std::shared_ptr<facts::Facts> facts_;
  IrrepSet irreps_;
};

}  // namespace isotype::representations::decomposition
