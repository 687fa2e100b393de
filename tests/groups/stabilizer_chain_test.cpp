#include "groups/permutations/stabilizer_chain.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>

#include "arithmetic/integers.hpp"
#include "catalog/load_group.hpp"
#include "groups/permutations/cycles.hpp"
#include "groups/permutations/level_proof.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "groups/permutations/random_elements.hpp"
#include "support/errors.hpp"

namespace isotype::groups {
namespace {

template <class Image>
Permutation tabulated(std::uint64_t degree, Image image) {
  Permutation images(degree);
  for (std::uint64_t point = 0; point < degree; ++point) images[point] = static_cast<std::uint32_t>(image(point));
  return images;
}

Permutation affine_map(std::uint64_t factor, std::uint64_t shift, std::uint64_t modulus) {
  return tabulated(modulus, [&](std::uint64_t x) { return (factor * x + shift) % modulus; });
}

/// PSL(2, p) on the projective line, whose point p is infinity.
std::vector<Permutation> projective_line_group(std::uint64_t p) {
  Permutation shift = affine_map(1, 1, p);
  shift.push_back(p);
  return {shift,
          tabulated(p + 1, [&](std::uint64_t x) { return x % p == 0 ? p - x : p - arithmetic::inverse_mod(x, p); })};
}

/// On the cosets of the subgroup that h generates.
std::vector<Permutation> on_cosets(const FiniteGroup& group, Element h) {
  std::vector<Element> firsts;
  std::vector<std::uint32_t> coset_of(group.order(), UINT32_MAX);
  for (Element first = 0; first < group.order(); ++first) {
    if (coset_of[first] != UINT32_MAX) continue;
    for (Element g = first; coset_of[g] == UINT32_MAX; g = group.multiply(h, g)) coset_of[g] = firsts.size();
    firsts.push_back(first);
  }
  std::vector<Permutation> actions;
  for (const Element g : group.generators())
    actions.push_back(
        tabulated(firsts.size(), [&](std::uint64_t x) { return coset_of[group.multiply(firsts[x], g)]; }));
  return actions;
}

/// Each generator acts as both of its arguments do, on shuffled points.
std::vector<Permutation> side_by_side(std::vector<Permutation> left, const std::vector<Permutation>& right,
                                      std::mt19937_64& random) {
  const std::size_t offset = left.front().size();
  Permutation shuffle = identity_permutation(offset + right.front().size());
  std::shuffle(shuffle.begin(), shuffle.end(), random);
  for (std::size_t k = 0; k < left.size(); ++k) {
    for (const std::uint32_t image : right[random() % right.size()]) left[k].push_back(image + offset);
    left[k] = permutation_conjugate(left[k], shuffle);
  }
  return left;
}

/// The textbook algorithm: all Schreier generators, thinned out by Sims's filter.
std::uint64_t order_by_schreiers_lemma(std::vector<Permutation> generators) {
  const std::size_t degree = generators.front().size();
  std::uint64_t order = 1;
  for (std::uint32_t base = 0; !generators.empty(); ++base) {
    std::map<std::uint32_t, Permutation> reaching{{base, identity_permutation(degree)}};
    std::map<std::pair<std::uint32_t, std::uint32_t>, Permutation> filter;
    std::vector<std::uint32_t> orbit{base};
    for (std::size_t next = 0; next < orbit.size(); ++next) {
      for (const Permutation& generator : generators) {
        Permutation g = permutation_product(reaching[orbit[next]], generator);
        if (reaching.emplace(g[base], g).second) orbit.push_back(g[base]);
        g = permutation_product(g, permutation_inverse(reaching[g[base]]));
        for (std::uint32_t point = base; point < degree; ++point) {
          if (g[point] == point) continue;
          g = permutation_product(g, filter.emplace(std::pair(point, g[point]), permutation_inverse(g)).first->second);
        }
      }
    }
    order *= orbit.size();
    generators.clear();
    for (const auto& [key, generator] : filter) generators.push_back(generator);
  }
  return order;
}

void expect_numbers_follow_the_image_lists(const PermutationGroup& group) {
  std::mt19937_64 random;
  for (int trial = 0; trial < 3; ++trial) {
    const Element a = random() % (group.order() - 1);
    const Element b = random() % group.order();
    EXPECT_TRUE(group.permutation(a) < group.permutation(a + 1));
    EXPECT_TRUE(group.permutation(group.multiply(a, b)) ==
                permutation_product(group.permutation(a), group.permutation(b)));
    EXPECT_EQ(group.multiply(a, group.inverse(a)), 0);
  }
}

// Chains that are built from a few elements are incomplete in all sorts of ways.
TEST(StabilizerChain, EachProofAcceptsJustTheCompleteChains) {
  std::mt19937_64 random;
  std::vector<std::vector<Permutation>> actions{projective_line_group(7),
                                                projective_line_group(13),
                                                {affine_map(1, 1, 31), affine_map(3, 0, 31)},
                                                {affine_map(1, 1, 20), affine_map(3, 0, 20)},
                                                {affine_map(1, 1, 9)},
                                                {{1, 2, 3, 4, 5, 0}, {1, 0, 2, 3, 4, 5}},
                                                {{0}}};
  for (const char* name : {"16.7", "24.3", "24.12", "36.9", "48.29", "60.5"}) {
    const GroupPtr group = catalog::load_group(name);
    for (const Element h : {0, 1, 7}) actions.push_back(on_cosets(*group, h));
  }
  int incomplete = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const auto generators = side_by_side(actions[trial % actions.size()], actions[random() % actions.size()], random);
    const std::size_t degree = generators.front().size();
    const std::uint64_t order = order_by_schreiers_lemma(generators);
    ASSERT_EQ(schreier_sims(generators, degree).order(), order);
    for (const ProofMethod method :
         {ProofMethod::test_points, ProofMethod::double_cosets, ProofMethod::cyclic_extensions}) {
      SchreierSims algorithm(degree);
      for (const Permutation& generator : generators) algorithm.include(generator);
      RandomElements elements(generators, degree);
      for (auto count = random() % 3; count > 0; --count) algorithm.include(elements.next());
      for (std::size_t level = algorithm.so_far().orbits().size(); level-- > 0;) {
        const std::optional<Permutation> missing = find_missing_element(algorithm.so_far(), level, {}, method);
        if (!missing) continue;
        ASSERT_TRUE(algorithm.include(*missing));
        level = algorithm.so_far().orbits().size();
        ++incomplete;
      }
      ASSERT_EQ(algorithm.order(), order) << "trial " << trial << ", method " << static_cast<int>(method);
    }
  }
  EXPECT_GT(incomplete, 300);
}

TEST(StabilizerChain, AKnownOrderNeedsNoProof) {
  const std::vector<Permutation> generators = projective_line_group(101);
  const StabilizerChain proved = schreier_sims(generators, 102);
  RandomElements random(generators, 102);
  SchreierSims algorithm(102);
  while (algorithm.order() < proved.order()) algorithm.include(random.next());
  EXPECT_EQ(std::move(algorithm).finish_at_known_order().unrank(123456), proved.unrank(123456));
}

TEST(StabilizerChain, CyclicAndDihedralGroupsReach100000Points) {
  constexpr std::uint64_t kPoints = 100000;
  const PermutationGroup cyclic({affine_map(1, 1, kPoints)});
  EXPECT_EQ(cyclic.order(), kPoints);
  EXPECT_EQ(cyclic.multiply(77777, 33333), 11110);
  const PermutationGroup dihedral({affine_map(kPoints - 1, 0, kPoints), affine_map(kPoints - 1, 1, kPoints)});
  EXPECT_EQ(dihedral.order(), 2 * kPoints);
  expect_numbers_follow_the_image_lists(dihedral);
  const ChiefSeries* series = dihedral.chief_series();
  ASSERT_NE(series, nullptr);
  EXPECT_EQ(series->to_user(series->to_series(123457)), 123457);
}

TEST(StabilizerChain, ProjectiveLinesOfManyPointsHaveTheirOrders) {
  constexpr std::uint64_t kPrime = 20011;
  const PermutationGroup group(projective_line_group(kPrime));
  EXPECT_EQ(group.order(), kPrime * (kPrime * kPrime - 1) / 2);
  expect_numbers_follow_the_image_lists(group);
  EXPECT_EQ(group.chief_series(), nullptr);
}

TEST(StabilizerChain, ActionsOnManyCosetsHaveTheGroupsOrder) {
  const auto source = alternating_group(8);
  for (const Element h : {Element{0}, source->generators()[1]}) {
    const PermutationGroup group(on_cosets(*source, h));
    EXPECT_EQ(group.order(), source->order());
    expect_numbers_follow_the_image_lists(group);
  }
}

TEST(StabilizerChain, RefusesAHugeGroupOnManyPoints) {
  constexpr std::uint64_t kPoints = 1 << 16;
  const std::vector affine{tabulated(kPoints, [](std::uint64_t x) { return x ^ 1; }),
                           tabulated(kPoints, [](std::uint64_t x) { return x ^ (x & 1) << 1; }),
                           tabulated(kPoints, [](std::uint64_t x) { return x >> 1 | (x & 1) << 15; })};
  EXPECT_THROW(schreier_sims(affine, kPoints), LimitError);
}

}  // namespace
}  // namespace isotype::groups
