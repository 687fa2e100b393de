#include <gtest/gtest.h>
#include <isotype/isotype.hpp>

namespace isotype {
namespace {

TEST(Group, FromPermutationsIsNumberedLikeTheFamily) {
  const Group given = permutation_group({{1, 2, 3, 0}, {1, 0}});
  const Group family = load_group("symmetric:4");
  ASSERT_EQ(given.order(), 24U);
  EXPECT_EQ(given.generators(), family.generators());
  for (std::uint64_t g = 0; g < 24; ++g) EXPECT_EQ(given.name(g), family.name(g));
  EXPECT_TRUE(given.files().empty());
  EXPECT_THROW(permutation_group({{0, 0}}), InputError);
  EXPECT_THROW(permutation_group({{2, 0}}), InputError);
  EXPECT_EQ(irreps(permutation_group({})).size(), 1U);
}

TEST(Group, FromMatricesActsOnTheImagesOfTheUnitVectors) {
  const Group quaternions = matrix_group({{"E(4)", "0", "0", "-E(4)"}, {"0", "1", "-1", "0"}});
  EXPECT_EQ(quaternions.order(), 8U);
  EXPECT_EQ(quaternions.name(quaternions.generators()[0]), "(1,2,4,7)(3,6,8,5)");
  EXPECT_EQ(CharacterTable(quaternions).indicator(4), -1);
  // A Weyl group in a basis with fractions.
  EXPECT_EQ(matrix_group({{"-1", "0", "1/7", "1"}, {"1", "21", "0", "-1"}}).order(), 12U);
}

TEST(Group, MatricesOfNoFiniteGroupAreRefused) {
  EXPECT_THROW(matrix_group({{"2", "1", "1", "1"}}), LimitError);
  EXPECT_THROW(matrix_group({{"1", "1", "1", "1"}}), InputError);
  EXPECT_THROW(matrix_group({{"1", "0", "0"}}), InputError);
  EXPECT_THROW(matrix_group({}), InputError);
}

TEST(Group, ProductsInBulkAreThoseOneByOne) {
  const Group group = load_group("sylow:2,8");
  std::vector<ElementPair> pairs(128);
  for (std::uint64_t g = 0; g < 128; ++g) pairs[g] = {g, g * 37 % 128};
  for (const ProductMethod method : {ProductMethod::dft, ProductMethod::collect}) {
    const std::vector<std::uint64_t> products = multiply_pairs(group, pairs, method);
    for (std::uint64_t g = 0; g < 128; ++g) EXPECT_EQ(products[g], group.multiply(g, pairs[g].right));
  }
  EXPECT_EQ(evaluate_words(group, "#5^-1\n#5 #9"), (std::vector{group.inverse(5), group.multiply(5, 9)}));
  pairs.back().right = 128;
  EXPECT_THROW(multiply_pairs(group, pairs), InputError);
}

TEST(SmallGroups, CountsTheGroupsOfAnOrder) {
  const SmallGroups catalog;
  EXPECT_EQ(catalog.count(256), 56092U);
  EXPECT_EQ(catalog.orders().front(), 1U);
  EXPECT_EQ(catalog.load_group("256.56092").description(), "256.56092");
  EXPECT_THROW(catalog.count(1024), InputError);
}

}  // namespace
}  // namespace isotype
