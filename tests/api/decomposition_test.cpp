#include <isotype/decomposition.hpp>
#include <isotype/errors.hpp>

#include <gtest/gtest.h>

namespace isotype {
namespace {

using Entries = std::vector<std::string>;

TEST(DecompositionApi, ARotationSplitsIntoItsEigenvectors) {
  const Decomposition result({{"0", "x", "-x^2/2", "0"}}, {.field = "x^3-2"});
  ASSERT_EQ(result.size(), 2U);
  EXPECT_EQ(result.degree(1) * result.multiplicity(1), 1U);
  EXPECT_EQ(result.traces(1), Entries{"E(4)"});
  EXPECT_EQ(result.matrix(1, 0), Entries{"E(4)"});
  EXPECT_EQ(result.subspace(1), (Entries{"1", "-E(4)*x"}));
  EXPECT_EQ(result.field(), "x^3-2");
  EXPECT_EQ(result.field(1), "");
  EXPECT_THROW(result.degree(2), std::out_of_range);
  EXPECT_THROW(Decomposition({Entries{"1", "0", "0"}}), InputError);
}

}  // namespace
}  // namespace isotype
