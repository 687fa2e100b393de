#include <gtest/gtest.h>

#include <map>

#include "catalog/load_group.hpp"
#include "characters/brauer/regular_classes.hpp"
#include "facts/modular.hpp"
#include "irreps/modular/modular_laws.hpp"

namespace isotype::representations::modular {
namespace {

Module on_a_random_basis(Module module, std::mt19937_64& random) {
  const std::size_t n = dimension(module);
  for (;;) {
    PackedMatrix basis(0, n, module[0].prime());
    while (basis.rows() < n) basis.append_rows(random_vector(n, basis.prime(), random));
    const std::optional<PackedMatrix> inverse = basis.inverse();
    if (!inverse) continue;
    for (PackedMatrix& generator : module) generator = basis * generator * *inverse;
    return module;
  }
}

using FactorCounts = std::map<std::vector<std::uint64_t>, std::size_t>;

FactorCounts factor_counts(const Module& module) {
  FactorCounts counts;
  chop(module, {}, [&](const SimpleModule& factor) {
    PackedMatrix all(0, factor.dimension(), factor.prime());
    for (const PackedMatrix& generator : factor.generators()) all.append_rows(generator);
    ++counts[all.entries()];
    return true;
  });
  return counts;
}

const std::vector<groups::Permutation> kSevenPoints{{1, 2, 3, 4, 5, 6, 0}, {1, 2, 0, 3, 4, 5, 6}};

TEST(MeatAxe, ATensorSquareHasTheFactorsOfItsTwoHalvesOnAnyBasis) {
  std::mt19937_64 random(1);
  for (const std::uint64_t p : {2, 3, 5, 7, 65537}) {
    const Module points = permutation_module(kSevenPoints, groups::identity_permutation(7), p);
    FactorCounts halves = factor_counts(exterior_square(on_a_random_basis(points, random)));
    for (const auto& [factor, count] : factor_counts(symmetric_square(on_a_random_basis(points, random))))
      halves[factor] += count;
    EXPECT_EQ(factor_counts(on_a_random_basis(tensor_product(points, points), random)), halves) << p;
  }
}

// The algebra is all [a b; 0 a] over GF(2^8), and no element has a simple factor.
TEST(MeatAxe, SplitsTheExceptionalModulesOfHoltAndRees) {
  const SmallField field(arithmetic::FiniteField::of_size(256));
  const std::vector<std::uint64_t> entries{0, 1, 0, 0, 1, 2, 0, 0, 0, 0, 0, 1, 0, 0, 1, 2,  //
                                           1, 1, 0, 1, 0, 1, 1, 0, 0, 0, 1, 1, 0, 0, 0, 1};
  std::mt19937_64 random(2);
  const FactorCounts counts = factor_counts(on_a_random_basis(restrict_scalars(entries, 4, field), random));
  ASSERT_EQ(counts.size(), 1);
  EXPECT_EQ(counts.begin()->second, 2);
}

TEST(ModularLaws, CatchAWrongEntryAndAReducibleRepeatedOrMissingModule) {
  facts::Facts facts(catalog::load_group("alternating:5"));
  const IrrepSet all = facts::irreps_over(facts, 2, false, {}, {});
  const FieldIrreps& set = *all.as<FieldIrreps>();
  const GroupWords words(facts.group(), set.regular, {});
  const auto fault = [&](std::vector<std::uint32_t> places, auto change) {
    FieldIrreps part = set.part(places);
    change(part);
    return find_broken_law(words, part, true, {}).value_or("");
  };
  const auto keep = [](FieldIrreps& /*part*/) {};
  EXPECT_EQ(fault({0, 1, 2}, keep), "");
  EXPECT_TRUE(fault({0, 1}, keep).ends_with("as many as the regular classes"));
  EXPECT_TRUE(fault({0, 1, 1}, keep).ends_with("the traces of an earlier one"));
  EXPECT_TRUE(fault({1}, [](FieldIrreps& part) { part.entries[3] ^= 1; }).ends_with("a relation of the group"));
  const auto make_trivial = [](FieldIrreps& part) {
    for (std::size_t k = 0; k < part.entries.size(); ++k) part.entries[k] = k % 16 % 5 == 0 ? 1 : 0;
  };
  EXPECT_TRUE(fault({1}, make_trivial).ends_with("that it claims"));
}

TEST(ModularLaws, CatchAWrongMultiplicityOrDecompositionNumber) {
  GivenModule given(arithmetic::FiniteField::of_size(7));
  given.set_permutations(kSevenPoints);
  CompositionFactors factors = composition_factors(given, {});
  ASSERT_EQ(factors.multiplicities, (std::vector<std::size_t>{2, 1}));
  EXPECT_FALSE(find_broken_law(given, factors, {}));
  for (const std::size_t wrong : {1, 3}) {
    factors.multiplicities[0] = wrong;
    EXPECT_TRUE(find_broken_law(given, factors, {}));
  }

  facts::Facts facts(catalog::load_group("alternating:5"));
  BrauerTable table = facts::brauer_table(facts, 2, {});
  ++table.decomposition.back().front().multiplicity;
  EXPECT_TRUE(facts::find_broken_brauer_law(facts, table, {}));
  // Modulo 3, the characters of degree 4 and 5 are also sums of 1 and the virtual character 4 - 1.
  const CharacterTable& ordinary = facts.characters();
  std::vector<BrauerCharacter> known(2);
  for (const std::uint32_t column : regular_columns(ordinary, 3)) {
    known[0].push_back(ordinary.value(0, column));
    known[1].push_back(ordinary.value(3, column) - ordinary.value(0, column));
  }
  EXPECT_TRUE(facts::find_broken_brauer_law(facts, brauer_table(ordinary, 3, known, {}), {}));
}

}  // namespace
}  // namespace isotype::representations::modular
