#pragma once

#include <memory>
#include <span>
#include <vector>

#include "groups/finite_group.hpp"
#include "groups/pc/pc_multiplier.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// Many products in one group of any kind, on the user's numbers. The group must outlast it. Safe in threads.
class BulkMultiplier {
 public:
  /// `count` is about how many products will be asked for. Throws LimitError if `dft` is asked for and the
  /// irreducibles cannot fit in memory.
  BulkMultiplier(const groups::FiniteGroup& group, ProductMethod method, std::uint64_t count, const Run& run);

  const groups::FiniteGroup& group() const { return group_; }
  /// The method in use: never `automatic`.
  ProductMethod method() const { return series_ != nullptr ? ProductMethod::dft : ProductMethod::collect; }

  groups::Element multiply(groups::Element a, groups::Element b) const;
  groups::Element power(groups::Element a, std::uint64_t exponent) const;
  std::vector<groups::Element> multiply_all(std::span<const ElementPair> pairs, const Run& run) const;

 private:
  const groups::FiniteGroup& group_;
  /// Null where the group's own multiplication is used.
  std::unique_ptr<groups::PcMultiplier> prepared_;
  /// The series on whose numbers a DFT-based multiplier works.
  const groups::ChiefSeries* series_ = nullptr;
  bool renumbers_ = false;
};

}  // namespace isotype::representations
