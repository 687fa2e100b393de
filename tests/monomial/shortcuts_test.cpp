#include "monomial/class_two.hpp"

#include <gtest/gtest.h>

#include <random>

#include "catalog/catalog.hpp"
#include "monomial/shared_sylow.hpp"

namespace isotype::representations {
namespace {

/// The two share no code, and both keep their workspaces from group to group.
class ClassTwo : public ::testing::Test {
 protected:
  /// False if the group has another form.
  bool compare(const groups::PcRelations& chief) {
    if (!closed_form_.find(chief, table_)) return false;
    EXPECT_EQ(digest(table_), digest(twin_.irreps(chief)));
    return true;
  }

 private:
  ClassTwoIrreps closed_form_;
  MonomialTable table_;
  BaumClausen twin_;
};

TEST_F(ClassTwo, IsBaumClausenOnRandomPresentationsOfEveryShape) {
  std::mt19937_64 random(5);
  for (int trial = 0; trial < 3000 && !HasFailure(); ++trial) {
    const std::size_t top = 1 + random() % 6;
    const std::size_t size = top + random() % 5;
    const std::uint64_t odd = random() % 2 == 0 ? 1 : 3;
    std::vector<std::uint64_t> orders(size, 2);
    if (odd == 3) orders.push_back(3);
    groups::PcRelations chief(orders);
    const std::uint64_t sparseness = 1 + random() % 4;
    const auto tail = [&] { return random() % sparseness == 0 ? random() % (1U << (size - top)) * odd : 0; };
    for (std::size_t j = 0; j < top; ++j) {
      chief.power(j) = tail();
      for (std::size_t i = 0; i < j; ++i) chief.conjugate(j, i) += tail();
    }
    if (size > top) chief.power(0) = chief.stride(top);
    for (int action = 0; action < 3; ++action) {
      for (std::size_t i = 0; odd == 3 && i < top; ++i) chief.conjugate(size, i) = 1 + random() % 2;
      EXPECT_EQ(compare(chief), chief.size() >= 4) << trial;
    }
  }
}

TEST_F(ClassTwo, IsBaumClausenWhereverItTakesAGroupOfTheCatalog) {
  const catalog::Catalog catalog;
  std::mt19937_64 random(6);
  for (const std::uint64_t order : {16, 24, 48, 64, 96, 192, 256, 384, 512, 768, 1536}) {
    const catalog::CatalogOrder& groups = catalog.order(order);
    const auto cursor = groups.cursor();
    std::uint64_t taken = 0;
    for (int stretch = 0; stretch < 30; ++stretch) {
      const std::uint64_t first = 1 + random() % groups.count();
      for (std::uint64_t id = first; id <= std::min(first + 70, groups.count()) && !HasFailure(); ++id) {
        SCOPED_TRACE(std::to_string(order) + "." + std::to_string(id));
        if (cursor->relations(id)->is_chief() && compare(*cursor->relations(id))) ++taken;
      }
    }
    EXPECT_GT(taken, 0U) << order;
  }
}

TEST(SharedSylow, IsBaumClausenWhereverItTakesAGroupOfTheCatalog) {
  const catalog::Catalog catalog;
  std::mt19937_64 random(8);
  SharedSylowIrreps shared;
  MonomialTable table;
  BaumClausen twin;
  for (const std::uint64_t order : {6, 20, 48, 272, 384, 768, 1280, 1536, 1792}) {
    const catalog::CatalogOrder& groups = catalog.order(order);
    const auto cursor = groups.cursor();
    std::uint64_t taken = 0;
    for (int stretch = 0; stretch < 30; ++stretch) {
      // The direct products come first in the large orders.
      const std::uint64_t first = 1 + random() % (stretch < 5 ? 1 + groups.count() / 40 : groups.count());
      for (std::uint64_t id = first; id <= std::min(first + 30, groups.count()); ++id) {
        const groups::PcRelations& chief = *cursor->relations(id);
        if (!chief.is_chief() || !shared.find(chief, {}, table)) continue;
        ASSERT_EQ(digest(table), digest(twin.irreps(chief))) << order << "." << id;
        ++taken;
      }
    }
    EXPECT_GT(taken, 0U) << order;
  }
}

}  // namespace
}  // namespace isotype::representations
