#include "facts/least_fields.hpp"

#include <gtest/gtest.h>

#include "catalog/load_group.hpp"
#include "characters/character_field.hpp"
#include "irreps/exact/dense_laws.hpp"
#include "modules/proofs.hpp"

namespace isotype::rationality {
namespace {

using representations::IrrepSet;

/// Counts the automorphisms that fix each entry.
std::uint64_t degree_of_entries(const representations::DenseIrrep& irrep) {
  std::uint64_t conductor = 1;
  for (const auto& matrix : irrep.matrices) conductor = std::lcm(conductor, matrix.conductor());
  std::uint64_t fixing = 0;
  for (std::uint64_t unit = 1; unit <= conductor; ++unit) {
    const auto is_fixed = [&](const auto& matrix) { return matrix.galois(unit) == matrix; };
    if (std::gcd(unit, conductor) == 1 && std::ranges::all_of(irrep.matrices, is_fixed)) ++fixing;
  }
  return fixing == 0 ? 0 : arithmetic::euler_phi(conductor) / fixing;
}

class LeastFields : public ::testing::TestWithParam<const char*> {
 protected:
  facts::Facts facts{catalog::load_group(GetParam())};
};

TEST_P(LeastFields, HaveTheDegreeOfTheSchurIndexAndSmallEntries) {
  const IrrepSet set = facts::least_field_irreps(facts, {}, {});
  const auto& dense = *set.as<representations::DenseIrreps>();
  EXPECT_EQ(find_broken_law(groups::cayley_graph(facts.group()), dense), std::nullopt);
  const auto fields = character_fields(facts.characters());
  for (std::size_t k = 0; k < set.size(); ++k) {
    EXPECT_EQ(degree_of_entries(dense.irreps[k]), fields[k].degree * facts.schur_indices()[k].global()) << k;
    for (const auto& matrix : dense.irreps[k].matrices) EXPECT_LE(matrix.bits(), 13U) << k;
  }
}

TEST_P(LeastFields, RationalOnesAreIntegralAndFillTheGroupAlgebra) {
  const IrrepSet set = facts::rational_irreps(facts, {}, {});
  EXPECT_EQ(find_broken_law(facts, set, {}), std::nullopt);
  std::uint64_t dimension = 0;
  for (std::size_t k = 0; k < set.size(); ++k) {
    const std::uint32_t row = set.name(k).characters.front();
    dimension += set.degree(k) * facts.characters().degrees[row] / facts.schur_indices()[row].global();
    for (const auto& matrix : set.exact(k).matrices)
      EXPECT_TRUE(
          std::ranges::all_of(matrix.entries(), [](const auto& entry) { return entry.to_integer().has_value(); }));
  }
  EXPECT_EQ(dimension, facts.order());
}

INSTANTIATE_TEST_SUITE_P(Groups, LeastFields,
                         ::testing::Values("symmetric:3", "quaternion:16", "quaternion:12", "sl:2,3", "32.42", "48.28",
                                           "metacyclic:7,9,2", "metacyclic:5,16,2", "quaternion:8*cyclic:7", "160.35",
                                           "168.23", "171.1", "216.39", "symmetric:5", "sl:2,5", "psl:2,8"));

// The shortest solutions of their norm equations are too large to be rounded.
INSTANTIATE_TEST_SUITE_P(Balanced, LeastFields, ::testing::Values("296.3", "376.1"));

TEST(ChosenIrreps, AreThoseOfTheFullSetOnAnyThreads) {
  facts::Facts facts(catalog::load_group("psl:2,11"));
  facts::Facts again(catalog::load_group("psl:2,11"));
  const IrrepSet all = facts::least_field_irreps(facts, {}, isotype::Run().with_threads(2));
  const IrrepSet some = facts::least_field_irreps(again, {.indices = {7, 2}}, isotype::Run().with_threads(1));
  EXPECT_EQ(some.exact(0).matrices, all.exact(2).matrices);
  EXPECT_EQ(some.exact(1).matrices, all.exact(7).matrices);
}

TEST(ChosenIrreps, ReachGroupsThatCannotBeListed) {
  for (const auto& [group, degree] : {std::pair("M22", 21U), std::pair("symmetric:14", 13U)}) {
    facts::Facts facts(catalog::load_group(group));
    const IrrepSet set = facts::least_field_irreps(facts, {.max_degree = degree}, {});
    EXPECT_EQ(set.degree(set.size() - 1), degree);
    EXPECT_EQ(find_broken_law(facts, set, {}), std::nullopt) << group;
  }
}

}  // namespace
}  // namespace isotype::rationality
