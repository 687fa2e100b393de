#include <gtest/gtest.h>
#include <isotype/errors.hpp>
#include <isotype/idempotents.hpp>
#include <isotype/irreps.hpp>

#include <algorithm>

namespace isotype {
namespace {

using Signal = std::vector<std::complex<double>>;

constexpr double kTolerance = 1e-12;

double distance(const Signal& a, const Signal& b) {
  double largest = 0;
  for (std::size_t g = 0; g < a.size(); ++g) largest = std::max(largest, std::abs(a[g] - b[g]));
  return largest;
}

Signal product(const Group& group, const Signal& a, const Signal& b) {
  Signal result(a.size());
  for (std::size_t g = 0; g < a.size(); ++g) {
    for (std::size_t h = 0; h < b.size(); ++h) result[group.multiply(g, h)] += a[g] * b[h];
  }
  return result;
}

class Idempotents : public ::testing::TestWithParam<const char*> {
 protected:
  Group group = load_group(GetParam());
  Irreps all = irreps(group);
  FourierPlan plan{group};
};

TEST_P(Idempotents, TheCentralOnesAreTheCharacterSumsOfTheorem1) {
  for (std::size_t k = 0; k < all.size(); ++k) {
    const std::size_t degree = all[k].degree();
    Signal expected(group.order());
    for (std::uint64_t g = 0; g < group.order(); ++g) {
      const Signal matrix = all[k].complex_matrix(group.inverse(g));
      for (std::size_t row = 0; row < degree; ++row) expected[g] += matrix[row * degree + row];
      expected[g] *= static_cast<double>(degree) / static_cast<double>(group.order());
    }
    EXPECT_LT(distance(central_idempotent(plan, k), expected), kTolerance);
  }
}

TEST_P(Idempotents, ThePrimitiveOnesAreOrthogonalAndAddUpToTheCentralOne) {
  const std::size_t k = all.size() - 1;
  Signal sum(group.order());
  for (std::size_t row = 0; row < all[k].degree(); ++row) {
    const Signal e = primitive_idempotent(plan, k, row);
    EXPECT_LT(distance(product(group, e, e), e), kTolerance);
    EXPECT_LT(distance(product(group, e, sum), Signal(e.size())), kTolerance);
    std::ranges::transform(sum, e, sum.begin(), std::plus());
  }
  EXPECT_LT(distance(sum, central_idempotent(plan, k)), kTolerance);
}

TEST_P(Idempotents, ProjectionIsConvolutionWithTheCentralOne) {
  Signal signal(group.order());
  for (std::size_t g = 0; g < signal.size(); ++g) signal[g] = std::polar(1.0, static_cast<double>(g * g));
  for (std::size_t k = 0; k < all.size(); ++k) {
    Signal component(signal.size());
    project(plan, k, signal, component);
    EXPECT_LT(distance(component, product(group, central_idempotent(plan, k), signal)), kTolerance);
  }
  EXPECT_THROW(project(plan, all.size(), signal, signal), InputError);
  EXPECT_THROW(primitive_idempotent(plan, 0, 1), InputError);
}

INSTANTIATE_TEST_SUITE_P(Groups, Idempotents, ::testing::Values("sylow:2,8", "affine:7", "symmetric:4"));

TEST(PathIdempotent, IsALinearCharacterOfASubgroupOfIndexTheDegreeAsInTheorem4) {
  const Group group = load_group("sylow:2,8");
  const Irreps all = irreps(group);
  const FourierPlan plan(group);
  for (std::size_t k = 0; k < all.size(); ++k) {
    const auto stabilizer_order = static_cast<double>(group.order()) / static_cast<double>(all[k].degree());
    const Signal e = primitive_idempotent(plan, k, all[k].degree() - 1);
    std::vector<std::uint64_t> support;
    for (std::uint64_t g = 0; g < group.order(); ++g) {
      if (std::abs(e[g]) > kTolerance) support.push_back(g);
    }
    ASSERT_EQ(support.size(), stabilizer_order);
    for (const std::uint64_t g : support) {
      for (const std::uint64_t h : support) {
        ASSERT_LT(std::abs(e[group.multiply(g, h)] - stabilizer_order * e[g] * e[h]), kTolerance);
      }
    }
  }
}

}  // namespace
}  // namespace isotype
