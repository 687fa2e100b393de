#include "characters/induce_reduce/induce_reduce.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <map>

#include "catalog/load_group.hpp"
#include "characters/induce_reduce/blocks.hpp"
#include "characters/tables/lifting.hpp"
#include "characters/tables/symmetric_characters.hpp"
#include "support/errors.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/random_groups.hpp"

namespace isotype::representations {
namespace {

using groups::PermutationGroup;

::testing::AssertionResult are_equal(const CharacterTable& a, const CharacterTable& b) {
  if (a.classes != b.classes || a.power_maps != b.power_maps)
    return ::testing::AssertionFailure() << "the classes differ";
  return ::testing::AssertionResult(a.numbers == b.numbers && a.values == b.values && a.indicators == b.indicators);
}

std::shared_ptr<const PermutationGroup> from_file(const std::string& name) {
  return std::dynamic_pointer_cast<const PermutationGroup>(
      catalog::load_group(testing::source_path("bench/groups/" + name)));
}

/// The same group on the pairs of its points.
PermutationGroup on_pairs(const PermutationGroup& group) {
  std::vector<groups::Permutation> generators;
  for (const groups::Element generator : group.generators()) {
    const groups::Permutation g = group.permutation(generator);
    groups::Permutation& images = generators.emplace_back();
    for (std::size_t high = 1; high < g.size(); ++high) {
      for (std::size_t low = 0; low < high; ++low) {
        const auto [a, b] = std::minmax(g[low], g[high]);
        images.push_back(b * (b - 1) / 2 + a);
      }
    }
  }
  return PermutationGroup(generators);
}

TEST(InduceReduce, GivesTheVeryTableOfDixonSchneider) {
  std::mt19937 random(3);
  for (int trial = 0; trial < 50; ++trial) {
    const auto group = testing::random_permutation_group(random, 30'000);
    const isotype::Run run{.threads = 1 + trial % 2};
    EXPECT_TRUE(are_equal(induce_reduce(PermutationClasses(*group, run), run), dixon_schneider(*group, {}))) << trial;
  }
}

TEST(InduceReduce, ClassMatricesAloneFindEveryCharacter) {
  const auto group = from_file("m11.perm");
  const PermutationClasses source(*group, {});
  const ClassFunctions space(source.classes());
  const isotype::Run run;
  Blocks blocks(space, source, run);
  blocks.insert(ClassFunction(space.size(), 1));
  while (!blocks.is_complete()) blocks.split(space.size(), 0);
  EXPECT_TRUE(are_equal(finished_table(source.classes(), {space.prime(), blocks.irreducibles()}, run),
                        dixon_schneider(*group, {})));
}

TEST(InduceReduce, AWrongCharacterDoesNotPass) {
  const auto group = from_file("m11.perm");
  const PermutationClasses source(*group, {});
  const auto residues = arithmetic::CyclotomicResidues::below(source.classes().exponent());
  ModularRows rows{residues.prime, reduced_rows(dixon_schneider(*group, {}), residues)};
  EXPECT_NO_THROW(finished_table(source.classes(), rows, {}));
  rows.rows.back()[1] = 1;
  EXPECT_THROW(finished_table(source.classes(), rows, {}), RunError);
}

// The degrees are GAP's. The hash pins the order of the rows and columns, and the representatives.
TEST(InduceReduce, LargeTablesAreTheSameOnAnyThreads) {
  const std::map<std::string, std::uint64_t> hashes{{"m24.perm", 7449184605269333366U},
                                                    {"mcl.perm", 7193667863189701368U},
                                                    {"co3.perm", 10851083498712651249U},
                                                    {"weyl-e8.perm", 15222108763514225778U}};
  std::ifstream cases(testing::source_path("bench/groups/large.csv"));
  std::size_t pinned = 0;
  for (std::string line; std::getline(cases, line);) {
    const std::string name = line.substr(0, line.find(','));
    if (name == "file") continue;
    const auto group = from_file(name);
    const CharacterTable table = induce_reduce(PermutationClasses(*group, {}), {});
    EXPECT_EQ(fmt::format("{},{},{}", name, table.order, degree_pattern(classify_degrees(table.degrees))), line);
    if (!hashes.contains(name)) continue;
    EXPECT_TRUE(are_equal(table, induce_reduce(PermutationClasses(*group, {3}), {3}))) << name;
    std::uint64_t hash = 0;
    for (const ConjugacyClass& one : table.classes) hash = hash * 1000003 + one.representative;
    for (const std::uint32_t place : table.values) {
      for (const char c : table.numbers[place].to_string()) hash = hash * 131 + c;
    }
    EXPECT_EQ(hash, hashes.at(name)) << name;
    ++pinned;
  }
  EXPECT_EQ(pinned, hashes.size());
}

TEST(SymmetricCharacters, AreThoseOfInduceReduceInAnyDisguise) {
  for (std::uint32_t points = 5; points <= 12; ++points) {
    for (const auto& natural : {groups::symmetric_group(points), groups::alternating_group(points)}) {
      const PermutationGroup disguised = on_pairs(*natural);
      for (const PermutationGroup* group : {natural.get(), &disguised}) {
        const PermutationClasses source(*group, {});
        const auto types = natural_cycle_types(source, {});
        ASSERT_EQ(types.has_value(), group == natural.get() || points >= 9) << points;
        if (!types) continue;
        EXPECT_TRUE(are_equal(symmetric_characters(source.classes(), *types, {}), induce_reduce(source, {}))) << points;
      }
    }
  }
}

TEST(SymmetricCharacters, AreNotTakenForAnotherGroupOfThatOrder) {
  // A9 x C2, whose 3-cycles are those of S9.
  const PermutationGroup group({{1, 2, 3, 4, 5, 6, 7, 8, 0}, {1, 2, 0}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 9}});
  EXPECT_EQ(group.order(), 362880U);
  EXPECT_FALSE(natural_cycle_types(PermutationClasses(group, {}), {}).has_value());
}

}  // namespace
}  // namespace isotype::representations
