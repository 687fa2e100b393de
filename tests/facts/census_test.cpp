#include "facts/census.hpp"

#include <gtest/gtest.h>

#include <set>

#include "catalog/load_group.hpp"
#include "characters/tables/dixon_schneider.hpp"
#include "facts/inducing_pairs.hpp"
#include "facts/m_groups.hpp"
#include "facts/structure.hpp"
#include "tests/support/random_groups.hpp"

namespace isotype::facts {
namespace {

using Classes = std::vector<std::uint32_t>;

/// Dijkstra's shortest path from G to 1, through all intersections of kernels.
std::uint64_t minimal_degree_by_all_kernels(const representations::CharacterTable& table) {
  std::set<std::pair<std::uint64_t, Classes>> kernels;
  for (std::size_t k = 0; k < table.size(); ++k) kernels.emplace(table.degrees[k], kernel_classes(table, k));
  std::set<std::pair<std::uint64_t, Classes>> reached{{0, kernel_classes(table, 0)}};
  for (std::set<Classes> done; reached.begin()->second.size() > 1;) {
    const auto [sum, kept] = reached.extract(reached.begin()).value();
    if (!done.insert(kept).second) continue;
    for (const auto& [degree, kernel] : kernels) {
      Classes both;
      std::ranges::set_intersection(kept, kernel, std::back_inserter(both));
      reached.emplace(sum + degree, both);
    }
  }
  return reached.begin()->first;
}

void expect_census_of_table(Facts& facts) {
  Census& census = facts.census();
  const representations::CharacterTable& table = facts.characters();
  Counts sizes;
  Counts codegrees;
  std::set<Classes> kernels;
  for (std::size_t k = 0; k < table.size(); ++k) {
    ++sizes[table.classes[k].size];
    ++codegrees[table.order / kernel_order(table, k) / table.degrees[k]];
    kernels.insert(kernel_classes(table, k));
  }
  EXPECT_EQ(census.class_sizes({}), sizes);
  EXPECT_EQ(census.codegrees({}), codegrees);
  EXPECT_EQ(census.kernels({}), kernels.size());
  EXPECT_EQ(census.zeros({}), std::ranges::count_if(table.values, [&](auto k) { return table.numbers[k].is_zero(); }));
  EXPECT_EQ(census.minimal_degree({}), minimal_degree_by_all_kernels(table));
  EXPECT_EQ(derived_length(facts, {}), facts.derived_series().back() == 1 ? facts.derived_series().size() - 1 : 0);
}

TEST(Census, IsThatOfTheWholeTable) {
  Facts facts;
  for (const auto& [order, groups] : {std::pair(1, 1), {32, 51}, {36, 14}, {48, 52}, {54, 15}, {72, 50}, {100, 16}}) {
    for (int id = 1; id <= groups; ++id) {
      const std::string name = std::to_string(order) + "." + std::to_string(id);
      SCOPED_TRACE(name);
      facts.reset(catalog::load_group(name));
      expect_census_of_table(facts);
    }
  }
  std::mt19937 random(15);
  for (int k = 0; k < 60; ++k) {
    facts.reset(testing::random_permutation_group(random, 400));
    expect_census_of_table(facts);
  }
}

TEST(Census, NeedsNoTableOfASupersolvableGroup) {
  const MemoryScope scope({.bytes = 16 << 20});
  Facts facts(catalog::load_group("abelian:4,18,25*8.3"));
  EXPECT_EQ(facts.census().abelianisation({}), (Counts{{2, 3}, {4, 1}, {9, 1}, {25, 1}}));
  EXPECT_EQ(facts.census().minimal_degree({}), 4);
  EXPECT_EQ(facts.census().zeros({}), 3 * 1800 * 1800);
}

// In 3^4:2 x 5^3:2, each rank of the socle costs an irreducible of degree 2, and a product of two has the degree 4.
TEST(Census, TheMinimalDegreeOfALargeSocleNeedsNoLongSearch) {
  Facts facts(catalog::load_group("162.54*250.14"));
  EXPECT_EQ(facts.census().minimal_degree({}), 2 * (4 + 3));
}

// The numbers are GAP's.
TEST(MGroups, AreAsManyAsKnown) {
  for (const auto& [order, groups, others] : {std::tuple(24, 15, 1), {48, 52, 4}, {96, 231, 16}, {216, 177, 13}}) {
    int found = 0;
    for (int id = 1; id <= groups; ++id) {
      Facts facts(catalog::load_group(std::to_string(order) + "." + std::to_string(id)));
      found += is_m_group(facts, {}) ? 0 : 1;
    }
    EXPECT_EQ(found, others) << order;
  }
}

TEST(MGroups, TheDescentAgreesWithASearchInTheWholeGroup) {
  std::vector<groups::GroupPtr> samples;
  for (int id = 1; id <= 52; ++id) samples.push_back(catalog::load_group("48." + std::to_string(id)));
  for (const char* name : {"96.3", "96.204", "216.88", "216.153", "sl:2,3*symmetric:3", "symmetric:4*alternating:4"}) {
    samples.push_back(catalog::load_group(name));
  }
  std::mt19937 random(15);
  while (samples.size() < 120) samples.push_back(testing::random_permutation_group(random, 200));
  for (const groups::GroupPtr& group : samples) {
    Facts facts(group);
    if (!is_soluble(facts, {})) continue;
    const groups::ListedGroup listed(*group, {});
    const representations::ListedClasses classes(listed, {});
    const representations::CharacterTable table = dixon_schneider(listed, classes, {});
    const representations::AnalysedGroup analysed(listed, classes, table);
    groups::Place central = 0;
    for (const auto& one : table.classes) central = one.size == 1 ? listed.place(one.representative) : central;
    bool are_all = true;
    for (std::size_t k = 0; k < table.size(); ++k) {
      const bool is_so = is_monomial_by_search(analysed, k, 0);
      EXPECT_EQ(is_monomial_by_search(analysed, k, central), is_so);
      are_all &= is_so;
    }
    EXPECT_EQ(is_m_group(facts, {}), are_all) << "order " << group->order();
  }
}

TEST(Structure, APrimitiveActionShowsSimplicityAsTheTableDoes) {
  for (const auto& [name, is_so] : {std::pair("M22", true),
                                    {"M24", true},
                                    {"primitive:100,1", true},
                                    {"primitive:100,3", true},
                                    {"alternating:5 wr alternating:5", false}}) {
    Facts facts(catalog::load_group(name));
    EXPECT_EQ(is_plainly_simple(facts, {}), is_so) << name;
  }
  // Among these are affine groups, covers of simple groups, and A5 x A5 on the elements of A5.
  for (const char* name : {"8T37", "8T48", "12T179", "12T272", "16T715", "16T1081", "24T201", "primitive:60,1"}) {
    Facts facts(catalog::load_group(name));
    const std::optional<bool> known = is_plainly_simple(facts, {});
    EXPECT_EQ(known, facts.census().kernels({}) == 2) << name;
  }
}

}  // namespace
}  // namespace isotype::facts
