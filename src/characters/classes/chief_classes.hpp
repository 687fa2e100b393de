#pragma once

#include "characters/classes/class_tree.hpp"
#include "groups/pc/table_collector.hpp"
#include "monomial/products/dft_multiplier.hpp"

namespace isotype::representations {

/// The classes of a group whose irreducibles are at hand, with the multiplier that finds them soonest.
class ChiefClasses {
 public:
  ChiefClasses() = default;
  ChiefClasses(const ChiefClasses&) = delete;
  ChiefClasses& operator=(const ChiefClasses&) = delete;

  /// Takes another group, in the same storage. `chief` must outlast the use of the result.
  void reset(const groups::PcRelations& chief, const MonomialTable& table);

  const groups::PcMultiplier& group() const { return *group_; }
  const ClassTree& tree() const { return tree_; }

 private:
  groups::TableCollector collector_;
  DftMultiplier dft_;
  const groups::PcMultiplier* group_ = nullptr;
  ClassTree tree_;
};

}  // namespace isotype::representations
