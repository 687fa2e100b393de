#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "catalog/load_group.hpp"
#include "groups/listed/listing.hpp"
#include "groups/listed/table_group.hpp"
#include "groups/pc/pc_presentation.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "support/errors.hpp"

namespace isotype::groups {
namespace {

/// The slow twin of the stabilizer chain: every product, in lexicographic order.
std::vector<Permutation> closure(const std::vector<Permutation>& generators) {
  std::vector<Permutation> elements{identity_permutation(generators.front().size())};
  std::set<Permutation> seen{elements.front()};
  for (std::size_t next = 0; next < elements.size(); ++next) {
    for (const Permutation& generator : generators) {
      Permutation product = permutation_product(elements[next], generator);
      if (seen.insert(product).second) elements.push_back(std::move(product));
    }
  }
  return {seen.begin(), seen.end()};
}

Permutation on_random_points(std::size_t degree, std::mt19937_64& random) {
  Permutation points = identity_permutation(degree);
  std::shuffle(points.begin(), points.end(), random);
  Permutation images = identity_permutation(degree);
  for (std::size_t first = 0, length = 0; first + (length = 1 + random() % 3) <= degree; first += length)
    for (std::size_t step = 0; step < length; ++step)
      images[points[first + step]] = points[first + (step + 1) % length];
  return images;
}

/// A Sylow p-subgroup of the symmetric group on a power of p, with the points shuffled.
std::vector<Permutation> shuffled_sylow(std::uint32_t prime, std::uint32_t degree) {
  Permutation label = identity_permutation(degree);
  std::shuffle(label.begin(), label.end(), std::mt19937_64());
  std::vector<Permutation> generators;
  for (std::uint32_t block = prime; block <= degree; block *= prime) {
    Permutation& images = generators.emplace_back(identity_permutation(degree));
    for (std::uint32_t point = 0; point < block; ++point) images[label[point]] = label[(point + block / prime) % block];
  }
  return generators;
}

std::vector<std::uint32_t> shuffled_table(const FiniteGroup& group, std::mt19937_64& random) {
  Permutation label = identity_permutation(group.order());
  std::shuffle(label.begin(), label.end(), random);
  std::vector<std::uint32_t> products(group.order() * group.order());
  for (Element a = 0; a < group.order(); ++a)
    for (Element b = 0; b < group.order(); ++b)
      products[label[a] * group.order() + label[b]] = label[group.multiply(a, b)];
  return products;
}

void expect_isomorphic_to_its_series(const FiniteGroup& group) {
  const ChiefSeries* series = group.chief_series();
  ASSERT_NE(series, nullptr);
  ASSERT_EQ(series->relations.order(), group.order());
  EXPECT_TRUE(series->relations.is_chief());
  const PcPresentation presentation(series->relations);
  std::mt19937_64 random;
  for (int trial = 0; trial < 20; ++trial) {
    const Element a = random() % group.order();
    const Element b = random() % group.order();
    EXPECT_EQ(series->to_user(presentation.multiply(series->to_series(a), series->to_series(b))), group.multiply(a, b));
  }
}

std::string refusal(std::size_t order, const std::vector<std::uint32_t>& products) {
  try {
    return fmt::format("accepted with order {}", TableGroup(order, products).order());
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(PermutationGroup, NumbersAreTheLexicographicRanks) {
  std::mt19937_64 random;
  for (int trial = 0; trial < 60; ++trial) {
    const std::size_t degree = 2 + trial % 6;
    const std::vector generators{on_random_points(degree, random), on_random_points(degree, random)};
    const PermutationGroup group(generators);
    const std::vector<Permutation> elements = closure(generators);
    ASSERT_EQ(group.order(), elements.size());
    EXPECT_EQ(elements[group.generators()[1]], generators[1]);
    for (Element a = 0; a < group.order(); ++a) {
      const Element b = random() % group.order();
      ASSERT_EQ(group.permutation(a), elements[a]);
      ASSERT_EQ(elements[group.multiply(a, b)], permutation_product(elements[a], elements[b]));
      ASSERT_EQ(elements[group.inverse(a)], permutation_inverse(elements[a]));
    }
  }
}

TEST(PermutationGroup, NamesAreCyclesOnTheUsersPoints) {
  const PermutationGroup group({{0, 3, 2, 1, 5, 6, 4}, {0, 1}}, 0);
  EXPECT_EQ(group.element_name(group.generators()[0]), "(1,3)(4,5,6)");
  EXPECT_EQ(group.element_name(group.generators()[1]), "()");
}

TEST(PermutationGroup, SymmetricAndAlternatingGroupsHaveTheirOrders) {
  std::uint64_t factorial = 1;
  for (std::uint64_t points = 1; points <= 20; factorial *= ++points) {
    EXPECT_EQ(symmetric_group(points)->order(), factorial);
    EXPECT_EQ(alternating_group(points)->order(), (factorial + 1) / 2);
    EXPECT_EQ(symmetric_group(points)->chief_series() != nullptr, points <= 3);
  }
  EXPECT_EQ(symmetric_group(20)->element_name(symmetric_group(20)->order() - 1).substr(0, 12), "(1,20)(2,19)");
}

TEST(PermutationGroup, RefusesWhatIsNoPermutationOrTooLarge) {
  EXPECT_THROW(PermutationGroup({{0, 0}}, 1), InputError);
  EXPECT_THROW(PermutationGroup({{0, 2}}, 1), InputError);
  EXPECT_THROW(symmetric_group(21), LimitError);
  EXPECT_THROW(alternating_group(UINT64_MAX), LimitError);
  EXPECT_THROW(PermutationGroup(shuffled_sylow(2, 64), 1), LimitError);
  Permutation cycle = identity_permutation(500);
  std::rotate(cycle.begin(), cycle.begin() + 1, cycle.end());
  EXPECT_THROW(PermutationGroup({cycle, {1, 0}}, 1), LimitError);
}

TEST(PermutationGroup, FindsAChiefSeriesWithoutListing) {
  const PermutationGroup two_group(shuffled_sylow(2, 32));
  EXPECT_EQ(two_group.order(), std::uint64_t{1} << 31);
  expect_isomorphic_to_its_series(two_group);
  expect_isomorphic_to_its_series(PermutationGroup(shuffled_sylow(3, 27)));
  expect_isomorphic_to_its_series(PermutationGroup({{1, 2, 3, 4, 5, 6, 0}, {0, 3, 6, 2, 5, 1, 4}}, 1));
  expect_isomorphic_to_its_series(PermutationGroup({{0}}, 1));
}

TEST(TableGroup, IsSupersolvableWhenItsSourceIs) {
  std::mt19937_64 random;
  for (const char* name :
       {"1.1", "8.5", "24.3", "24.12", "36.9", "54.5", "60.5", "72.41", "96.3", "128.134", "168.42"}) {
    SCOPED_TRACE(name);
    const GroupPtr source = catalog::load_group(name);
    const TableGroup group(source->order(), shuffled_table(*source, random));
    EXPECT_EQ(group.multiply(group.order() - 1, group.inverse(group.order() - 1)), group.identity());
    if (source->chief_series() == nullptr) {
      EXPECT_EQ(group.chief_series(), nullptr);
    } else {
      expect_isomorphic_to_its_series(group);
    }
  }
}

TEST(TableGroup, NamesTheLawThatATableBreaks) {
  EXPECT_NE(refusal(2, {0, 1, 1, 1}).find("twice"), std::string::npos);
  EXPECT_NE(refusal(2, {0, 1, 1, 2}).find("only 2 elements"), std::string::npos);
  EXPECT_NE(refusal(2, {0, 1, 1}).find("needs 4 entries"), std::string::npos);
  EXPECT_NE(refusal(3, {0, 2, 1, 1, 0, 2, 2, 1, 0}).find("no identity"), std::string::npos);
  EXPECT_NE(refusal(3, {0, 1, 2, 1, 0, 2, 2, 1, 0}).find("not associative"), std::string::npos);
}

// Turning a 2 x 2 subsquare leaves a Latin square with an identity.
TEST(TableGroup, FindsEveryTurnedSubsquare) {
  constexpr std::uint32_t kOrder = 16;
  for (std::uint32_t a = 2; a < kOrder; a += 2) {
    for (std::uint32_t b = 2; b < kOrder; b += 2) {
      std::vector<std::uint32_t> products;
      for (std::uint32_t x = 0; x < kOrder; ++x)
        for (std::uint32_t y = 0; y < kOrder; ++y)
          products.push_back(x ^ y ^ (x / 2 == a / 2 && y / 2 == b / 2 ? 1 : 0));
      EXPECT_NE(refusal(kOrder, products).find("not associative"), std::string::npos);
    }
  }
}

TEST(Listing, GoesBreadthFirstAndSpellsEachMember) {
  const GroupPtr cyclic = catalog::load_group("cyclic:14");
  const Listing even(*cyclic, std::array<Element, 2>{2, 6});
  EXPECT_EQ(even.members, (std::vector<std::uint32_t>{0, 2, 6, 4, 8, 12, 10}));
  EXPECT_FALSE(even.contains(7));

  const GroupPtr group = symmetric_group(5);
  const Listing all(*group, group->generators());
  EXPECT_EQ(all.members, Listing(cayley_graph(*group), group->order()).members);
  for (Element x = 0; x < group->order(); ++x) {
    Element product = group->identity();
    for (const std::uint32_t letter : all.word(x)) product = group->multiply(product, group->generators()[letter]);
    EXPECT_EQ(product, x);
  }
  EXPECT_THROW(cayley_graph(*symmetric_group(13)), LimitError);
}

}  // namespace
}  // namespace isotype::groups
