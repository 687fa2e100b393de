#include "characters/classes/chief_classes.hpp"

namespace isotype::representations {
namespace {

/// The collector's tables cost about one product for each element, and save several on each of a class's products.
constexpr std::uint64_t kElementsPerClassForTables = 64;

/// The tree has about two nodes for each class, in a vector that grows by doubling.
constexpr double kBytesPerClass = 6 * sizeof(ClassTree::Node);

}  // namespace

void ChiefClasses::reset(const groups::PcRelations& chief, const MonomialTable& table) {
  require_memory(kBytesPerClass * static_cast<double>(table.size()), "the tree of conjugacy classes");
  if (chief.order() <= std::min(groups::TableCollector::kLargestOrder, kElementsPerClassForTables * table.size())) {
    collector_.reset(chief);
    group_ = &collector_;
  } else {
    dft_.reset(chief, table);
    group_ = &dft_;
  }
  tree_.reset(*group_);
}

}  // namespace isotype::representations
