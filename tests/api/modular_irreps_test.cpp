#include <gtest/gtest.h>

#include <isotype/composition_factors.hpp>
#include <isotype/errors.hpp>
#include <isotype/files.hpp>
#include <isotype/fourier.hpp>

#include "tests/support/paths.hpp"

namespace isotype {
namespace {

using FieldMatrices = std::vector<std::vector<std::uint64_t>>;

template <class Set>
FieldMatrices matrices_in(const Set& set, std::size_t k, const Group& group) {
  FieldMatrices matrices;
  for (std::size_t x = 0; x < group.generators().size(); ++x) matrices.push_back(set.matrix(k, x));
  return matrices;
}

/// Row g has its 1 in column g x.
FieldMatrices regular_matrices(const Group& group) {
  FieldMatrices matrices;
  for (const std::uint64_t x : group.generators()) {
    std::vector<std::uint64_t>& matrix = matrices.emplace_back(group.order() * group.order());
    for (std::uint64_t g = 0; g < group.order(); ++g) matrix[g * group.order() + group.multiply(g, x)] = 1;
  }
  return matrices;
}

TEST(ModularIrreps, TheSearchFindsTheVeryFactorsOfTheRegularModule) {
  const std::pair<const char*, std::uint64_t> cases[] = {
      {"symmetric:4", 2},   {"symmetric:4", 5}, {"dihedral:10", 2},   {"dihedral:10", 4},
      {"alternating:5", 2}, {"sl:2,5", 9},      {"alternating:5", 7}, {"psl:2,7", 8},
      {"21.1", 3},          {"48.28", 3},       {"quaternion:8", 2},  {"alternating:4*cyclic:5", 16},
      {"156.3", 2},         {"sl:2,3", 257},    {"96.201", 3},        {"alternating:4", 2305843009213693951}};
  for (const auto& [name, q] : cases) {
    SCOPED_TRACE(std::string(name) + " over " + std::to_string(q));
    const Group group = load_group(name);
    const FieldIrreps irreps = irreps_over_field(group, q);
    const CompositionFactors factors(regular_matrices(group), q);
    ASSERT_EQ(irreps.size(), factors.size());
    for (std::size_t k = 0; k < irreps.size(); ++k) {
      EXPECT_EQ(matrices_in(irreps, k, group), matrices_in(factors, k, group));
      if (group.order() % irreps.characteristic() == 0) continue;
      EXPECT_EQ(factors.multiplicity(k), irreps[k].absolute_degree);
    }
    EXPECT_NO_THROW(prove(irreps));
    EXPECT_NO_THROW(prove(factors));
    EXPECT_NO_THROW(prove(absolute_irreps_over_field(group, irreps.characteristic())));
  }
}

TEST(ModularIrreps, AnIrreducibleIsItsOwnFactorAndNotThatOfAConjugate) {
  const Group group = load_group("psl:2,8");
  const FieldIrreps irreps = irreps_over_field(group, 8);
  ASSERT_EQ(irreps.size(), 8);
  for (std::size_t k = 0; k < irreps.size(); ++k) {
    const CompositionFactors factors(matrices_in(irreps, k, group), 8);
    ASSERT_EQ(factors.size(), 1);
    EXPECT_EQ(matrices_in(factors, 0, group), matrices_in(irreps, k, group));
  }
  EXPECT_THROW(CompositionFactors({{1, 1, 1, 1}}, 2), InputError);
  EXPECT_THROW(CompositionFactors({{2}}, 2), InputError);
  EXPECT_THROW(CompositionFactors({{1}, {0, 1, 1, 0}}, 2), InputError);
  EXPECT_THROW(CompositionFactors({}, 2), InputError);
}

TEST(ModularIrreps, ChosenOnesAreThoseOfTheFullSet) {
  for (const auto& [name, q] : {std::pair("mathieu:11", 5), {"mathieu:11", 4}, {"affine:7", 5}}) {
    const Group group = load_group(name);
    const FieldIrreps all = irreps_over_field(group, q);
    for (const IrrepChoice& choice : {IrrepChoice{.indices = {3, 1}}, IrrepChoice{.max_degree = 16}}) {
      const FieldIrreps some = chosen_irreps_over_field(group, q, choice);
      EXPECT_TRUE(some.is_exhaustive());
      for (std::size_t k = 0; k < some.size(); ++k)
        EXPECT_EQ(matrices_in(some, k, group), matrices_in(all, some.index(k), group)) << name;
      EXPECT_NO_THROW(prove(some));
    }
  }
}

// Tensor products have these only from the dimension 2016 on, so they come from the rational irreducibles.
TEST(ModularIrreps, TheSmallOnesOfSuzukisGroupAreFound) {
  const FieldIrreps irreps =
      chosen_irreps_over_field(load_group(testing::source_path("bench/groups/sz-8.perm")), 5, {.max_degree = 14});
  ASSERT_EQ(irreps.size(), 3);
  EXPECT_EQ(irreps[1].absolute_degree, 14);
  EXPECT_TRUE(irreps.is_exhaustive());
  EXPECT_NO_THROW(prove(irreps));
}

TEST(ModularIrreps, TheSmallOnesOfALargeGroupComeWithTheirTwists) {
  const FieldIrreps irreps = chosen_irreps_over_field(load_group("symmetric:12"), 257, {.max_degree = 11});
  ASSERT_EQ(irreps.size(), 4);
  EXPECT_EQ(irreps[1].degree, 1);
  EXPECT_TRUE(irreps.is_exhaustive());
  const FieldIrreps modular = chosen_irreps_over_field(load_group("symmetric:12"), 11, {.max_degree = 11});
  EXPECT_EQ(modular.size(), 4);
  EXPECT_FALSE(modular.is_exhaustive());
  EXPECT_NO_THROW(prove(modular));
}

TEST(ModularIrreps, StoredMatricesAreThoseOfToday) {
  const Group group = load_group("psl:2,11");
  const FieldIrreps stored =
      read_irreps_over_field(group, 4, testing::source_path("tests/fixtures/modular-irreps-v1.h5"));
  const FieldIrreps fresh = irreps_over_field(group, 4);
  ASSERT_EQ(stored.size(), fresh.size());
  for (std::size_t k = 0; k < fresh.size(); ++k) EXPECT_EQ(matrices_in(stored, k, group), matrices_in(fresh, k, group));
}

TEST(ModularIrreps, IdempotentsOfAnyGroupAreOrthogonal) {
  for (const auto& [name, q] : {std::pair("alternating:5", 7), {"sl:2,3", 25}, {"symmetric:4", 5}}) {
    const Group group = load_group(name);
    const FieldIrreps irreps = irreps_over_field(group, q);
    const FourierPlan plan(group);
    std::vector<std::vector<std::int64_t>> idempotents;
    for (std::size_t k = 0; k < irreps.size(); ++k) {
      const std::vector<std::uint64_t> found = irreps.central_idempotent(k);
      idempotents.emplace_back(found.begin(), found.end());
    }
    const std::vector<std::int64_t> zero(group.order());
    std::vector<std::int64_t> product = zero;
    for (const auto& e : idempotents) {
      EXPECT_NE(e, zero);
      for (const auto& f : idempotents) {
        plan.convolve_in_field(q, e, f, product);
        EXPECT_EQ(product, &e == &f ? e : zero) << name;
      }
    }
  }
  EXPECT_THROW(irreps_over_field(load_group("symmetric:4"), 3).central_idempotent(0), InputError);
}

}  // namespace
}  // namespace isotype
