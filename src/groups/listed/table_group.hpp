#pragma once

#include "groups/finite_group.hpp"

namespace isotype::groups {

/// A group that is given by its multiplication table. An element's number is its row.
class TableGroup final : public FiniteGroup {
 public:
  /// products[a * order + b] is ab. `names` has one name for each element, or none, and then they are numbers from 0.
  /// Throws InputError unless the table is a group's, which takes O(order^2 log order) to check.
  TableGroup(std::size_t order, std::vector<std::uint32_t> products, std::vector<std::string> names = {});

  std::uint64_t order() const override { return order_; }
  Element identity() const override { return identity_; }
  Element multiply(Element a, Element b) const override { return products_[a * order_ + b]; }
  Element inverse(Element a) const override { return inverses_[a]; }
  /// Each is the first element of the greatest order outside the subgroup of the earlier ones.
  /// The trivial group has its identity.
  std::vector<Element> generators() const override { return generators_; }
  std::vector<std::string> generator_names() const override;
  std::string element_name(Element a) const override;

 private:
  std::optional<ChiefSeries> search_chief_series() const override;

  std::span<const std::uint32_t> row(Element a) const { return std::span(products_).subspan(a * order_, order_); }
  std::string quoted(Element a) const;
  void check_rows() const;
  void find_identity();
  void find_inverses();
  std::vector<Element> by_falling_order() const;
  void check_associative(Element middle) const;
  void pick_generators();

  std::size_t order_;
  std::vector<std::uint32_t> products_;
  std::vector<std::string> names_;
  Element identity_ = 0;
  std::vector<std::uint32_t> inverses_;
  std::vector<Element> generators_;
};

/// For any group that is small enough for two words of memory an element. The maps of the series refer to the group.
std::optional<ChiefSeries> chief_series_by_listing(const FiniteGroup& group);
/// Likewise, some pc-presentation with prime relative orders. None if the group is not soluble.
std::optional<PcRelations> relations_by_listing(const FiniteGroup& group);

}  // namespace isotype::groups
