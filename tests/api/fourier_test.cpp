#include <gtest/gtest.h>

#include <isotype/errors.hpp>
#include <isotype/fourier.hpp>

#include <vector>

namespace isotype {
namespace {

using Signal = std::vector<std::complex<double>>;
using Integers = std::vector<std::int64_t>;

// The plan keeps its group alive, and takes the fast or the dense transform as the group allows.
TEST(PublicFourierPlan, ConvolvingTwoElementsMultipliesThem) {
  for (const char* name : {"dihedral:12", "symmetric:4"}) {
    const FourierPlan plan(load_group(name), {.threads = 1});
    Signal a(plan.order());
    Signal b(plan.order());
    a[3] = b[7] = 1;
    plan.convolve(a, b, a);
    const std::uint64_t product = load_group(name).multiply(3, 7);
    for (std::uint64_t g = 0; g < a.size(); ++g)
      EXPECT_NEAR(std::abs(a[g] - (g == product ? 1.0 : 0.0)), 0, 1e-12) << name;
    const std::size_t last = plan.block_count() - 1;
    EXPECT_EQ(plan.block_offset(last) + plan.degree(last) * plan.degree(last), plan.order());
    EXPECT_THROW(plan.degree(last + 1), InputError);
  }
}

TEST(PublicFourierPlan, ExactConvolutionFindsADifferenceSet) {
  const FourierPlan plan(load_group("cyclic:7"));
  const Integers set{0, 1, 1, 0, 1, 0, 0};
  const Integers inverses{0, 0, 0, 1, 0, 1, 1};
  Integers differences(7);
  plan.convolve_exact(set, inverses, differences);
  EXPECT_EQ(differences, (Integers{3, 1, 1, 1, 1, 1, 1}));
  plan.convolve_in_field(2, set, set, differences);
  EXPECT_EQ(differences, set);
}

}  // namespace
}  // namespace isotype
