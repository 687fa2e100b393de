#pragma once

#include "groups/listed/listing.hpp"

namespace isotype::groups {

/// A group that is known by its Cayley graph alone. A product takes two steps for each letter of the right factor's
/// shortest word, and the memory is linear in the order.
class CayleyGroup final : public FiniteGroup {
 public:
  /// There must be a generator, and the elements must be numbered by their places in the graph's Listing.
  explicit CayleyGroup(const CayleyGraph& graph);

  std::uint64_t order() const override { return tree_.size(); }
  Element multiply(Element a, Element b) const override { return divide(a, inverse(b)); }
  Element inverse(Element a) const override { return divide(0, a); }
  std::vector<Element> generators() const override { return generators_; }
  std::vector<std::string> generator_names() const override;
  std::string element_name(Element a) const override { return std::to_string(a); }

 private:
  std::optional<ChiefSeries> search_chief_series() const override;
  /// a times the inverse of b.
  Element divide(Element a, Element b) const;

  std::vector<Element> generators_;
  /// back_[g][a] is a times the inverse of generator g.
  std::vector<std::vector<std::uint32_t>> back_;
  std::vector<Step> tree_;
};

}  // namespace isotype::groups
