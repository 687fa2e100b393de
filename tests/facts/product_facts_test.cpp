#include <gtest/gtest.h>

#include "catalog/load_group.hpp"
#include "facts/facts.hpp"
#include "support/errors.hpp"
#include "tests/support/engines.hpp"

namespace isotype::facts {
namespace {

TEST(ProductTable, IsTheOneThatListingGives) {
  for (const char* name :
       {"alternating:5*cyclic:12", "alternating:4^2*symmetric:3", "metacyclic:7,6,3*(alternating:4*1.1)",
        "24.3*symmetric:3", "dihedral:24*symmetric:4", "affine:5*alternating:5*alternating:3"}) {
    SCOPED_TRACE(name);
    const groups::GroupPtr group = catalog::load_group(name);
    Facts facts(group);
    const representations::CharacterTable& table = facts.characters();
    const representations::Analysis twin(*group);
    EXPECT_EQ(table.classes, twin.table.classes);
    EXPECT_EQ(table.power_maps, twin.table.power_maps);
    EXPECT_EQ(table.indicators, twin.table.indicators);
    EXPECT_EQ(table.numbers, twin.table.numbers);
    EXPECT_EQ(table.values, twin.table.values);
    for (groups::Element g = 0; g < group->order(); g += 7) {
      ASSERT_EQ(facts.class_of(g), twin.classes.class_of(twin.listed.place(g)));
    }
  }
}

TEST(ProductTable, NeedsNoListOfTheProduct) {
  Facts facts(catalog::load_group("alternating:8^2*alternating:5"));
  const representations::CharacterTable& table = facts.characters();
  EXPECT_EQ(table.size(), 14U * 14 * 5);
  EXPECT_EQ(table.degrees.back(), 70U * 70 * 5);
  EXPECT_EQ(facts.find_broken_law(), std::nullopt);
  const groups::FiniteGroup& group = facts.group();
  const groups::Element by = group.order() / 3 + 12345;
  for (std::uint32_t column = 0; column < table.size(); column += 11) {
    EXPECT_EQ(
        facts.class_of(group.multiply(group.inverse(by), group.multiply(table.classes[column].representative, by))),
        column);
  }
  EXPECT_THROW(Facts(catalog::load_group("alternating:5^10")).characters(), LimitError);
}

}  // namespace
}  // namespace isotype::facts
