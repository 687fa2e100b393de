#include "groups/pc/pc_group.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>

#include "catalog/catalog.hpp"
#include "catalog/load_group.hpp"
#include "groups/pc/pc_code.hpp"
#include "support/errors.hpp"

namespace isotype::groups {
namespace {

using catalog::load_group;

const PcPresentation& presentation_of(const GroupPtr& group) {
  return dynamic_cast<const PcGroup&>(*group).presentation();
}

/// The slow twin of collection: rewrites a string of single letters, one relation at a time.
Element collect_by_rewriting(const PcRelations& relations, Element a, Element b) {
  const auto letters_of = [&](Element g) {
    std::vector<std::size_t> letters;
    for (const auto& [generator, exponent] : relations.word(g)) letters.insert(letters.end(), exponent, generator);
    return letters;
  };
  std::vector<std::size_t> word = letters_of(a);
  for (const std::size_t x : letters_of(b)) word.push_back(x);
  std::size_t run = 0;
  for (std::size_t k = 0; k < word.size(); ++k) {
    run = k > 0 && word[k] == word[k - 1] ? run + 1 : 1;
    const bool swapped = k > 0 && word[k] < word[k - 1];
    if (!swapped && run < relations.relative_order(word[k])) continue;
    auto right = letters_of(swapped ? relations.conjugate(word[k - 1], word[k]) : relations.power(word[k]));
    if (swapped) right.insert(right.begin(), word[k]);
    const auto place = word.erase(word.begin() + k + 1 - (swapped ? 2 : run), word.begin() + k + 1);
    word.insert(place, right.begin(), right.end());
    k = -1;
  }
  Element number = 0;
  for (const std::size_t x : word) number += relations.stride(x);
  return number;
}

TEST(Collection, AgreesWithRewriting) {
  std::mt19937_64 random(1);
  for (const char* name : {"128.134", "24.12", "486.61", "metacyclic:25,10,4", "quaternion:24", "sylow:3,9*cyclic:6"}) {
    const GroupPtr group = load_group(name);
    for (int trial = 0; trial < 100; ++trial) {
      const Element a = random() % group->order();
      const Element b = random() % group->order();
      ASSERT_EQ(group->multiply(a, b), collect_by_rewriting(presentation_of(group).relations(), a, b)) << name;
    }
  }
}

TEST(Collection, IsAssociativeWithInversesAtAnySize) {
  std::mt19937_64 random(2);
  for (const char* name : {"sylow:2,32", "unitriangular:6,7", "heisenberg:2097143", "affine:2147483647",
                           "quaternion:4611686018427387904"}) {
    const GroupPtr g = load_group(name);
    for (int trial = 0; trial < 20; ++trial) {
      const auto [a, b, c] = std::array{random() % g->order(), random() % g->order(), random() % g->order()};
      ASSERT_EQ(g->multiply(g->multiply(a, b), c), g->multiply(a, g->multiply(b, c))) << name;
      ASSERT_EQ(g->multiply(g->inverse(a), a), 0U) << name;
      ASSERT_EQ(presentation_of(g).power(a, g->order()), 0U) << name;
    }
  }
}

/// The presentation with every relation written out, so that it is checked.
PcPresentation rechecked(const PcRelations& relations) {
  std::vector<WrittenRelation> written;
  for (std::uint32_t j = 0; j < relations.size(); ++j) {
    written.push_back({j, j, relations.word(relations.power(j))});
    for (std::uint32_t i = 0; i < j; ++i) written.push_back({j, i, relations.word(relations.conjugate(j, i))});
  }
  return {relations.relative_orders(), written, numbered_names(relations.size())};
}

bool is_a_group(const PcPresentation& p) {
  const std::uint64_t order = p.relations().order();
  for (Element a = 0; a < order; ++a) {
    for (Element b = 0; b < order; ++b) {
      if (p.multiply(a, b) == a && b != 0) return false;
      for (const Element x : p.relations().strides()) {
        if (p.multiply(p.multiply(a, b), x) != p.multiply(a, p.multiply(b, x))) return false;
      }
    }
  }
  return true;
}

TEST(Consistency, HoldsJustForAssociativePresentations) {
  std::mt19937_64 random(3);
  std::map<bool, int> seen;
  for (int trial = 0; trial < 3000; ++trial) {
    PcRelations relations(std::vector<std::uint64_t>{2 + random() % 3, 2 + random() % 2, 2 + random() % 2});
    for (std::size_t j = 0; j < 3; ++j) {
      if (random() % 2 == 0) relations.power(j) = random() % relations.stride(j);
      for (std::size_t i = 0; i < j; ++i) {
        if (random() % 2 == 0) relations.conjugate(j, i) = random() % relations.stride(i);
      }
    }
    const bool expected = is_a_group(PcPresentation(relations));
    ++seen[expected];
    if (expected) {
      ASSERT_EQ(rechecked(relations).relations(), relations);
    } else {
      ASSERT_THROW(rechecked(relations), InputError) << trial;
    }
  }
  EXPECT_GT(std::min(seen[true], seen[false]), 300);
}

TEST(Families, AreConsistentAndHaveTheirOrders) {
  const std::map<std::string, std::uint64_t> orders{
      {"cyclic:1", 1},       {"abelian:2,1,9", 18},    {"dihedral:2", 2},
      {"dihedral:4", 4},     {"quaternion:4", 4},      {"quaternion:12", 12},
      {"affine:2", 2},       {"affine:13", 156},       {"heisenberg:2", 8},
      {"sylow:2,12", 1024},  {"sylow:3,27", 1594323},  {"sylow:5,4", 1},
      {"sylow:5,26", 15625}, {"unitriangular:1,2", 1}, {"unitriangular:5,3", 59049}};
  for (const auto& [name, order] : orders) {
    const GroupPtr group = load_group(name);
    EXPECT_EQ(group->order(), order) << name;
    EXPECT_NO_THROW(rechecked(presentation_of(group).relations())) << name;
    EXPECT_TRUE(group->chief_series()->user_strides) << name;
  }
}

TEST(Families, RefuseParametersThatDefineNoGroup) {
  for (const char* name : {"cyclic:0", "dihedral:7", "quaternion:6", "metacyclic:7,3,3", "affine:9", "heisenberg:4",
                           "unitriangular:0,2", "sylow:6,6"}) {
    EXPECT_THROW(load_group(name), InputError) << name;
  }
  for (const char* name :
       {"sylow:2,1024", "unitriangular:4000000000,2", "heisenberg:2097169", "abelian:4294967296,4294967296"}) {
    EXPECT_THROW(load_group(name), LimitError) << name;
  }
}

TEST(PcCode, GivesTheLibrarysPresentation) {
  EXPECT_EQ(decode_pc_code(12, "3913").relations(), presentation_of(load_group("12.1")).relations());
  EXPECT_EQ(decode_pc_code(128, "20444589498718639839415286294225").relations(),
            presentation_of(load_group("128.134")).relations());
  for (const char* code : {"", "-3", "0", "99999999999999999999999999999"}) {
    EXPECT_THROW(decode_pc_code(12, code), InputError) << code;
  }
}

void expect_isomorphic_to_its_series(const FiniteGroup& group, const std::string& name) {
  const ChiefSeries& series = *group.chief_series();
  ASSERT_TRUE(series.relations.is_chief()) << name;
  const PcPresentation along = rechecked(series.relations);
  const std::vector<Element> listed = list_along_series(group);
  const std::vector<Element> generators = group.generators();
  for (Element g = 0; g < group.order(); g += 1 + group.order() / 40) {
    ASSERT_EQ(series.to_user(g), listed[g]) << name;
    ASSERT_EQ(series.to_series(listed[g]), g) << name;
    for (std::size_t x = 0; x < generators.size(); ++x) {
      ASSERT_EQ(listed[along.multiply(g, series.user_generators[x])], group.multiply(listed[g], generators[x])) << name;
    }
  }
}

TEST(ChiefSeries, IsFoundJustForTheSupersolvableGroups) {
  const catalog::Catalog library;
  const std::map<std::uint64_t, int> supersolvable{{12, 4}, {24, 12}, {36, 11}, {48, 42}, {75, 2}, {100, 16}, {147, 6}};
  for (const auto& [order, expected] : supersolvable) {
    int found = 0;
    for (std::uint64_t id = 1; id <= library.order(order).count(); ++id) {
      const GroupPtr group = library.group(order, id);
      if (group->chief_series() == nullptr) continue;
      ++found;
      expect_isomorphic_to_its_series(*group, fmt::format("{}.{}", order, id));
    }
    EXPECT_EQ(found, expected) << order;
  }
}

/// C_top acting on GF(p)^2 by the companion matrix of t^2 - trace t + determinant.
GroupPtr plane_extension(std::uint64_t top, std::uint64_t p, std::int64_t trace, std::int64_t determinant) {
  const std::vector<WrittenRelation> written{{1, 0, {{2, 1}}}, {2, 0, {{1, -determinant}, {2, trace}}}};
  return std::make_shared<PcGroup>(PcPresentation(std::vector{top, p, p}, written, numbered_names(3)));
}

TEST(ChiefSeries, IsRepairedByEigenvectors) {
  expect_isomorphic_to_its_series(*plane_extension(4, 5, 0, 1), "i and -i mod 5");
  expect_isomorphic_to_its_series(*plane_extension(6, 3, 1, 1), "a Jordan block of -1 mod 3");
  EXPECT_EQ(plane_extension(4, 7, 0, 1)->chief_series(), nullptr);
  EXPECT_NE(plane_extension(4, 1000000009, 0, 1)->chief_series(), nullptr);
  EXPECT_EQ(plane_extension(4, 1000000007, 0, 1)->chief_series(), nullptr);
}

TEST(DirectProduct, NumbersPairsWithTheLastFactorFastest) {
  for (const char* left : {"dihedral:6", "symmetric:3"}) {
    const GroupPtr a = load_group(left);
    const GroupPtr b = load_group("quaternion:8");
    const GroupPtr product = load_group(std::string(left) + "*quaternion:8");
    for (Element g = 0; g < 48; ++g) {
      for (Element h = 0; h < 48; ++h) {
        ASSERT_EQ(product->multiply(g, h), a->multiply(g / 8, h / 8) * 8 + b->multiply(g % 8, h % 8));
      }
    }
    expect_isomorphic_to_its_series(*product, left);
  }
}

}  // namespace
}  // namespace isotype::groups
