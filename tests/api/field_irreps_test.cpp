#include <gtest/gtest.h>

#include <isotype/errors.hpp>
#include <isotype/field_irreps.hpp>

namespace isotype {
namespace {

using Numbers = std::vector<std::uint64_t>;

Numbers convolve(const Group& group, const Numbers& a, const Numbers& b, std::uint64_t p) {
  Numbers product(group.order());
  for (std::uint64_t g = 0; g < group.order(); ++g) {
    for (std::uint64_t h = 0; h < group.order(); ++h) (product[group.multiply(g, h)] += a[g] * b[h]) %= p;
  }
  return product;
}

TEST(LibraryFieldIrreps, TheBinaryCodesOfLengthSevenHaveTheirKnownIdempotents) {
  const FieldIrreps irreps = irreps_over_field(load_group("cyclic:7"), 2);
  ASSERT_EQ(irreps.size(), 3);
  EXPECT_EQ(irreps.central_idempotent(0), Numbers(7, 1));
  const auto [first, second] = std::pair(irreps.central_idempotent(1), irreps.central_idempotent(2));
  EXPECT_EQ(std::min(first, second), (Numbers{1, 0, 0, 1, 0, 1, 1}));
  EXPECT_EQ(std::max(first, second), (Numbers{1, 1, 1, 0, 1, 0, 0}));
}

TEST(LibraryFieldIrreps, IdempotentsAreOrthogonalAndSumToOneInTheUsersNumbering) {
  constexpr std::uint64_t kP = 5;
  const Group group = load_group("symmetric:3*quaternion:12");
  const FieldIrreps irreps = irreps_over_field(group, kP, {.threads = 2});
  Numbers sum(group.order());
  for (std::size_t k = 0; k < irreps.size(); ++k) {
    const Numbers idempotent = irreps.central_idempotent(k);
    EXPECT_EQ(convolve(group, idempotent, idempotent, kP), idempotent);
    EXPECT_EQ(convolve(group, idempotent, sum, kP), Numbers(group.order()));
    for (std::uint64_t g = 0; g < group.order(); ++g) sum[g] = (sum[g] + idempotent[g]) % kP;
  }
  Numbers one(group.order());
  one[group.identity()] = 1;
  EXPECT_EQ(sum, one);
}

TEST(LibraryFieldIrreps, EachResultStatesItsBlockAndTheFieldItsModulus) {
  const FieldIrreps irreps = irreps_over_field(load_group("quaternion:16"), 27);
  EXPECT_EQ(irreps.characteristic(), 3);
  EXPECT_EQ(irreps.modulus(), (Numbers{1, 2, 0, 1}));
  const FieldIrrep last = irreps[irreps.size() - 1];
  EXPECT_EQ(last.degree, 4);
  EXPECT_EQ(last.absolute_degree, 2);
  EXPECT_EQ(last.character_field_degree, 2);
  EXPECT_EQ(irreps.matrix(irreps.size() - 1, 1).size(), 16);
  EXPECT_THROW(irreps[irreps.size()], InputError);
  EXPECT_THROW(irreps.matrix(0, 2), InputError);
  EXPECT_THROW(irreps_over_field(load_group("symmetric:4"), 6), InputError);
}

}  // namespace
}  // namespace isotype
