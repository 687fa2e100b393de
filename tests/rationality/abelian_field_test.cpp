#include "arithmetic/cyclotomic/abelian_field.hpp"

#include <gtest/gtest.h>

namespace isotype::arithmetic {
namespace {

AbelianField fixed_by(std::uint64_t n, const Units& generators) { return AbelianField::fixed_by(n, generators); }

TEST(AbelianField, FindsItsConductor) {
  EXPECT_EQ(fixed_by(60, {7, 11, 13}).name(), "Rationals");
  EXPECT_EQ(fixed_by(24, {11, 17}).name(), "NF(8,[3])");
  EXPECT_EQ(fixed_by(5, {4}).with_root(6).degree(), 4);
  EXPECT_EQ(fixed_by(5, {4}).galois_group(20), (Units{1, 9, 11, 19}));
}

TEST(AbelianField, HasTheLocalDegreesOfQuadraticReciprocity) {
  const AbelianField root_of_minus_seven = fixed_by(7, {2});
  for (const std::uint64_t split : {2, 11, 23, 29}) EXPECT_EQ(root_of_minus_seven.local_degree(split), 1);
  for (const std::uint64_t other : {0, 3, 5, 7, 13}) EXPECT_EQ(root_of_minus_seven.local_degree(other), 2);
}

}  // namespace
}  // namespace isotype::arithmetic
