#pragma once

#include "groups/finite_group.hpp"

namespace isotype::groups {

/// The direct product of one or more groups. (a, b) has the number a * order(B) + b, and A's generators come first.
/// A product of PcGroups is a PcGroup. Throws LimitError if the order reaches 2^63.
GroupPtr direct_product(std::span<const GroupPtr> factors);

/// A product in which some factor is no PcGroup.
class DirectProduct final : public FiniteGroup {
 public:
  explicit DirectProduct(std::span<const GroupPtr> factors);

  std::span<const GroupPtr> factors() const { return factors_; }

  std::uint64_t order() const override { return order_; }
  Element identity() const override;
  Element multiply(Element a, Element b) const override;
  Element inverse(Element a) const override;
  std::vector<Element> generators() const override;
  std::vector<std::string> generator_names() const override;
  std::string element_name(Element a) const override;

 private:
  std::optional<ChiefSeries> search_chief_series() const override;
  Element component(Element a, std::size_t factor) const { return a / strides_[factor] % factors_[factor]->order(); }
  /// The element whose component in each factor is component_in(factor).
  template <class Component>
  Element assemble(Component component_in) const;

  std::vector<GroupPtr> factors_;
  std::vector<Element> strides_;
  std::uint64_t order_ = 1;
};

}  // namespace isotype::groups
