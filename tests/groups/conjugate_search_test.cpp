#include "groups/permutations/conjugate_search.hpp"

#include <gtest/gtest.h>

#include <set>

#include "arithmetic/integers.hpp"
#include "groups/permutations/cycles.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "groups/permutations/sylow.hpp"
#include "tests/support/random_groups.hpp"

namespace isotype::groups {
namespace {

TEST(ConjugateSearch, FindsTheCentralizerAndTheLeastConjugateAsListingDoes) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const auto group = testing::random_permutation_group(random, 3000);
    const StabilizerChain& chain = group->chain();
    const SearchSpace space(as_subgroup(*group), chain.degree());
    ConjugateSearch search(space);
    const Permutation g = chain.unrank(random() % group->order());
    std::set<Permutation> conjugates;
    for (Element by = 0; by < group->order(); ++by) conjugates.insert(permutation_conjugate(g, chain.unrank(by)));

    for (const CellRule rule : {CellRule::refined, CellRule::lexicographic}) {
      const Conjugates found = search.explore(g, rule, {});
      EXPECT_EQ(found.centralizer.order * conjugates.size(), group->order()) << trial;
      EXPECT_EQ(PermutationGroup(found.centralizer.generators).order(), found.centralizer.order) << trial;
      EXPECT_TRUE(commutes_with_all(g, found.centralizer.generators)) << trial;
      EXPECT_EQ(found.least, search.explore(*conjugates.rbegin(), rule, {}).least) << trial;
      EXPECT_TRUE(rule == CellRule::refined ? conjugates.contains(found.least) : found.least == *conjugates.begin())
          << trial;
    }
    const std::vector<Fingerprint> leaves = search.explore(g, CellRule::refined, {}).leaves;
    for (Element other = 0; other < group->order(); ++other) {
      const Permutation h = chain.unrank(other);
      ASSERT_EQ(std::ranges::count(leaves, search.first_leaf(h)) > 0, conjugates.contains(h)) << trial;
    }
  }
}

TEST(Sylow, SubgroupsHaveTheWholePowerOfTheirPrime) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 60; ++trial) {
    const auto group = trial == 0 ? symmetric_group(20) : testing::random_permutation_group(random, 1'000'000'000);
    for (const std::uint64_t prime : arithmetic::prime_divisors(group->order())) {
      const Subgroup sylow = sylow_subgroup(as_subgroup(*group), group->chain().degree(), prime, {});
      EXPECT_EQ(PermutationGroup(sylow.generators).order(), arithmetic::prime_part(group->order(), prime)) << trial;
      for (const Permutation& g : sylow.generators) EXPECT_TRUE(group->chain().contains(g)) << trial;
    }
  }
}

}  // namespace
}  // namespace isotype::groups
