#include "modules/by_irreducibles.hpp"

#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include "facts/bases.hpp"
#include "formats/results/decomposition/given_representation.hpp"
#include "groups/matrices/matrix_action.hpp"
#include "modules/constituents.hpp"
#include "modules/proofs.hpp"
#include "support/errors.hpp"
#include "tests/support/random_groups.hpp"

namespace isotype::representations::decomposition {
namespace {

GivenRepresentation action_of(const std::vector<groups::Permutation>& permutations) {
  return formats::parse_representation({"test", fmt::format("{{\"generators\": {}}}", permutations)});
}

/// On ordered pairs of its points.
GivenRepresentation on_pairs(const groups::PermutationGroup& group) {
  std::vector<groups::Permutation> permutations;
  for (const groups::Element g : group.generators()) {
    groups::Permutation& images = permutations.emplace_back();
    for (const std::uint32_t a : group.permutation(g)) {
      for (const std::uint32_t b : group.permutation(g)) images.push_back(a * group.degree() + b);
    }
  }
  return action_of(permutations);
}

TEST(ByIrreducibles, GivesTheConstituentsOfTheMeatAxeInItsOrder) {
  std::mt19937 random(16);
  for (int count = 0; count < 8;) {
    const auto group = testing::random_permutation_group(random, 200);
    if (group->degree() < 8 || group->degree() > 9) continue;
    ++count;
    const GivenRepresentation given = on_pairs(*group);
    const Decomposition quick = by_irreducibles(given, {}, {}).value_or(Decomposition());
    const Decomposition slow = decompose(given, {.multiplicities_only = true, .method = Splitting::tree});
    const auto counts = [](const IsotypicComponent& one) { return std::tie(one.degree, one.multiplicity, one.traces); };
    EXPECT_TRUE(std::ranges::equal(quick.constituents, slow.constituents, {}, counts, counts)) << count;
    EXPECT_EQ(quick.words, slow.words);
    EXPECT_EQ(find_broken_law(given, quick, {}), std::nullopt);
  }
}

TEST(ByIrreducibles, HasTheGroupsOwnMatricesInTheirBases) {
  for (const char* text : {"(1,2,3,4)(5,6,7,8)(9,10,11,12)(13,14,15,16), (1,5,3,7)(2,8,4,6)(9,13,11,15)(10,16,12,14)",
                           "(1,2,3,4,5)(6,7,8,9,10), (1,2,3)(6,7,8)", "(1,2,3,4,5,6,7)(8,9,10), (2,3,5)(4,7,6)"}) {
    for (const bool as_matrices : {false, true}) {
      GivenRepresentation given = formats::parse_representation({"test", text});
      facts::Facts facts(as_matrices ? groups::matrix_group(module_of(given), {})
                                     : std::make_shared<const groups::PermutationGroup>(given.permutations));
      if (as_matrices) given.permutations.clear();
      for (const Basis basis : {Basis::least_field, Basis::rational}) {
        const Decomposition result = decompose(given, {.basis = basis});
        EXPECT_EQ(find_broken_law(given, result, {}), std::nullopt) << text;
        const IrrepSet all = facts::irreps_in(facts, basis, {}, {});
        for (std::size_t k = 0; k < result.constituents.size(); ++k)
          EXPECT_EQ(result.constituents[k].matrices[1][0], all.exact(result.rows.at(k)).matrices[1]) << text;
      }
    }
  }
}

TEST(ByIrreducibles, TakesMorePointsThanAMatrixMayHaveRows) {
  std::vector<groups::Permutation> affine(2);
  for (std::uint32_t x = 0; x < 1009; ++x) {
    affine[0].push_back((x + 1) % 1009);
    affine[1].push_back(x * 11 % 1009);
  }
  const Decomposition result = decompose(action_of(affine), {.multiplicities_only = true});
  ASSERT_EQ(result.constituents.size(), 2U);
  EXPECT_EQ(result.constituents[1].degree, 1008U);
  EXPECT_THROW(action_of({groups::identity_permutation(10'001)}), LimitError);
}

TEST(ByIrreducibles, RefusesIrrationalEntriesOverTheRationals) {
  const GivenRepresentation given = formats::parse_representation({"test", "[[[E(3)]]]"});
  EXPECT_THROW(decompose(given, {.basis = Basis::rational}), InputError);
}

}  // namespace
}  // namespace isotype::representations::decomposition
