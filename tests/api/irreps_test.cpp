#include <gtest/gtest.h>
#include <isotype/isotype.hpp>

namespace isotype {
namespace {

TEST(Irreps, AreHomomorphisms) {
  for (const char* name : {"affine:5", "100.12", "symmetric:3", "alternating:5"}) {
    const Group group = load_group(name);
    const Irreps all = irreps(group, {.threads = 1});
    const Irrep last = all[all.size() - 1];
    const std::size_t d = last.degree();
    for (std::uint64_t g = 0; g < group.order(); g += 3) {
      const std::uint64_t h = (7 * g + 2) % group.order();
      const auto [a, b] = std::pair(last.complex_matrix(g), last.complex_matrix(h));
      auto difference = last.complex_matrix(group.multiply(g, h));
      for (std::size_t k = 0; k < d * d; ++k) {
        for (std::size_t m = 0; m < d; ++m) difference[k] -= a[k / d * d + m] * b[m * d + k % d];
        ASSERT_LT(std::abs(difference[k]), 1e-12) << name;
      }
    }
  }
}

TEST(Irreps, GiveExactMatricesAndOutliveTheirGroup) {
  const Irrep plane = irreps(load_group("dihedral:6"))[2];
  EXPECT_EQ(plane.exact_matrix(1), (std::vector<std::string>{"E(3)", "0", "0", "E(3)^2"}));
  const MonomialMatrix reflection = plane.monomial_matrix(4);
  EXPECT_EQ(reflection.root_order, 6U);
  EXPECT_EQ(reflection.columns, (std::vector<std::uint32_t>{1, 0}));
  EXPECT_EQ(reflection.exponents, (std::vector<std::uint64_t>{4, 2}));
  EXPECT_EQ(irreps(load_group("symmetric:4"))[1].exact_matrix(1), std::vector<std::string>{"-1"});
}

TEST(Irreps, RefuseWhatDoesNotExist) {
  const Group group = load_group("symmetric:4");
  EXPECT_THROW(group.multiply(24, 0), InputError);
  EXPECT_THROW(irreps(group)[5], std::out_of_range);
  EXPECT_THROW(irreps(group)[0].complex_matrix(24), InputError);
  EXPECT_THROW(irreps(group)[0].monomial_matrix(0), InputError);
  EXPECT_THROW(irreps(group, {.threads = -1}), InputError);
  EXPECT_THROW(irreps(load_group("cyclic:2^60")), LimitError);
}

}  // namespace
}  // namespace isotype
