#include <gtest/gtest.h>

#include <isotype/characters.hpp>
#include <isotype/errors.hpp>

namespace isotype {
namespace {

TEST(PublicCharacterTable, ColumnsAreOrthogonalInEveryKindOfGroup) {
  for (const char* name : {"affine:7", "alternating:5"}) {
    const Group group = load_group(name);
    const CharacterTable table(group, {.threads = 1});
    for (std::size_t column = 0; column < table.size(); ++column) {
      double centralizer = 0;
      for (std::size_t k = 0; k < table.size(); ++k) centralizer += std::norm(table.complex_value(k, column));
      EXPECT_NEAR(centralizer * table.class_size(column), group.order(), 1e-9) << name;
    }
  }
}

TEST(PublicCharacterTable, DescribesTheQuaternionGroup) {
  const CharacterTable table(load_group("quaternion:8"));
  ASSERT_EQ(table.size(), 5U);
  EXPECT_EQ(table.representative(1), 2U);
  EXPECT_EQ(table.element_order(4), 4U);
  EXPECT_EQ(table.power_map(2), (std::vector<std::size_t>{0, 0, 1, 1, 1}));
  EXPECT_EQ(table.degree(4), 2U);
  EXPECT_EQ(table.indicator(4), -1);
  EXPECT_EQ(table.kernel(4), std::vector<std::size_t>{0});
  EXPECT_EQ(table.field(4), "Rationals");
  EXPECT_EQ(table.exact_value(4, 1), "-2");
  EXPECT_THROW(table.exact_value(5, 0), InputError);
  EXPECT_THROW(table.class_size(5), InputError);
  EXPECT_THROW(table.power_map(3), InputError);
}

}  // namespace
}  // namespace isotype
