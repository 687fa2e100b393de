#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>

#include "catalog/catalog.hpp"
#include "catalog/load_group.hpp"
#include "characters/character_field.hpp"
#include "characters/character_graph.hpp"
#include "characters/invariants.hpp"
#include "characters/tables/monomial_characters.hpp"
#include "characters/tables/table_laws.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/pc/table_collector.hpp"
#include "monomial/baum_clausen.hpp"
#include "monomial/monomial_irreps.hpp"
#include "monomial/products/bulk_multiplier.hpp"
#include "monomial/products/dft_multiplier.hpp"
#include "support/errors.hpp"
#include "tests/support/engines.hpp"

namespace isotype::representations {
namespace {

using arithmetic::Cyclotomic;
using catalog::load_group;
using groups::Element;
using groups::FiniteGroup;

/// Between them: chief factors that are central, scaled by one pivot and by several, scaled about a point other than 0
/// and moved transitively; composite relative orders; a series that needs repair; permutations; many roots of unity.
const std::vector<std::string> kListable{"cyclic:1",
                                         "cyclic:72",
                                         "8.4",
                                         "54.5",
                                         "100.12",
                                         "128.134",
                                         "162.10",
                                         "294.8",
                                         "243.28",
                                         "affine:13",
                                         "quaternion:160",
                                         "metacyclic:37,18,4",
                                         "symmetric:3*dihedral:10"};

/// Every group of these orders, or an even sample of them.
template <class Check>
void for_catalog_groups(std::initializer_list<std::uint64_t> orders, std::uint64_t most, Check check) {
  const catalog::Catalog catalog;
  for (const std::uint64_t order : orders) {
    const auto cursor = catalog.order(order).cursor();
    const std::uint64_t count = catalog.order(order).count();
    for (std::uint64_t id = 1; id <= count; id += 1 + count / most) {
      SCOPED_TRACE(fmt::format("{}.{}", order, id));
      check(*cursor->group(id));
    }
  }
}

CharacterTable table_of(const FiniteGroup& group, int threads = 1) {
  return monomial_character_table(*group.chief_series(), {threads});
}

Cyclotomic trace(const MonomialTable& irreps, std::size_t irreducible, const groups::Word& word) {
  const auto matrix = irreps.matrix(irreducible, word);
  std::vector<arithmetic::CyclotomicTerm> terms;
  for (std::size_t row = 0; row < matrix.size(); ++row) {
    if (matrix[row].column == row) terms.push_back({matrix[row].exponent, 1});
  }
  return Cyclotomic::from_terms(irreps.root_order(), terms);
}

void expect_classes_by_listing(const FiniteGroup& group) {
  if (group.chief_series() == nullptr) return;
  const CharacterTable table = table_of(group);
  std::map<Element, std::size_t> class_of;
  for (std::size_t column = 0; column < table.size(); ++column) {
    const auto [representative, size, element_order] = table.classes[column];
    std::vector<Element> members{representative};
    ASSERT_TRUE(class_of.emplace(representative, column).second);
    for (std::size_t next = 0; next < members.size(); ++next) {
      for (const Element x : group.generators()) {
        const Element conjugate = group.multiply(group.inverse(x), group.multiply(members[next], x));
        if (class_of.emplace(conjugate, column).second) members.push_back(conjugate);
      }
    }
    EXPECT_EQ(size, members.size());
    std::uint64_t order = 1;
    for (Element power = representative; power != group.identity(); ++order)
      power = group.multiply(power, representative);
    EXPECT_EQ(element_order, order);
  }
  ASSERT_EQ(class_of.size(), group.order());
  EXPECT_TRUE(std::is_sorted(table.classes.begin(), table.classes.end(), precedes));
  for (const PowerMap& map : table.power_maps) {
    for (std::size_t column = 0; column < table.size(); ++column) {
      const Element power = group.power(table.classes[column].representative, static_cast<std::int64_t>(map.prime));
      EXPECT_EQ(map.images[column], class_of.at(power));
    }
  }
}

TEST(Classes, AreTheOrbitsOfConjugationWithTheirPowers) {
  for (const std::string& name : kListable) {
    SCOPED_TRACE(name);
    expect_classes_by_listing(*load_group(name));
  }
  for_catalog_groups({64, 81, 120, 252, 294, 486, 500}, 25, expect_classes_by_listing);
}

TEST(Classes, AreFoundThroughTheDftWhereTheyAreFew) {
  for (const char* name : {"affine:71", "metacyclic:547,182,8", "sylow:2,16"}) {
    SCOPED_TRACE(name);
    expect_classes_by_listing(*load_group(name));
  }
}

TEST(MonomialCharacters, AreTheTracesOfTheIrreducibles) {
  for (const std::string& name : kListable) {
    const auto group = load_group(name);
    const groups::ChiefSeries& series = *group->chief_series();
    const MonomialTable irreps = series_irreps(series, {1});
    const CharacterTable table = table_of(*group);
    EXPECT_EQ(find_broken_law(table), std::nullopt) << name;
    EXPECT_EQ(std::set(table.numbers.begin(), table.numbers.end()).size(), table.numbers.size()) << name;
    for (std::size_t column = 0; column < table.size(); ++column) {
      const groups::Word word = series.relations.word(series.to_series(table.classes[column].representative));
      for (std::size_t k = 0; k < table.size(); ++k) ASSERT_EQ(table.value(k, column), trace(irreps, k, word)) << name;
    }
  }
}

TEST(MonomialCharacters, ObeyTheLawsAndDoNotDependOnThreads) {
  for (const char* name : {"unitriangular:5,3", "dihedral:6^5", "dihedral:1000", "heisenberg:13*dihedral:6"}) {
    const auto group = load_group(name);
    const CharacterTable alone = table_of(*group, 1);
    const CharacterTable shared = table_of(*group, 3);
    EXPECT_EQ(find_broken_law(alone), std::nullopt) << name;
    EXPECT_TRUE(alone.classes == shared.classes && alone.power_maps == shared.power_maps &&
                alone.numbers == shared.numbers && alone.values == shared.values)
        << name;
  }
}

TEST(MonomialCharacters, AreRefusedWithTheirSizeWhenTooMany) {
  const auto refusal = [](const char* name) -> std::string {
    try {
      table_of(*load_group(name));
    } catch (const LimitError& error) {
      return error.what();
    }
    return "";
  };
  EXPECT_PRED_FORMAT2(::testing::IsSubstring, "table of 1018081 x 1018081", refusal("cyclic:1009^2"));
  // Here it shows in the relations, before the irreducibles take their 10^9 rows.
  EXPECT_PRED_FORMAT2(::testing::IsSubstring, "table of 1027243729 x", refusal("cyclic:1009^3"));
  EXPECT_PRED_FORMAT2(::testing::IsSubstring, "at least 268435459 x", refusal("dihedral:1073741824"));
}

TEST(TableLaws, FindEveryKindOfChange) {
  const CharacterTable sound = table_of(*load_group("quaternion:16"));
  const std::vector<void (*)(CharacterTable&)> changes{
      [](CharacterTable& table) { table.values.pop_back(); },
      [](CharacterTable& table) { table.values[9] = 99; },
      [](CharacterTable& table) { table.values.back() = table.values.front(); },
      [](CharacterTable& table) { table.classes[2].size *= 2; },
      [](CharacterTable& table) { table.classes[2].element_order = 0; },
      [](CharacterTable& table) { table.power_maps[0].images[2] = 0; },
      [](CharacterTable& table) { table.power_maps.clear(); },
      [](CharacterTable& table) { table.degrees.back() = 3; },
      [](CharacterTable& table) { std::copy_n(table.row(1).begin(), table.size(), &table.values[2 * table.size()]); },
      [](CharacterTable& table) {
        std::swap(table.values[table.values.size() - table.size() + 1], table.values.back());
      },
      [](CharacterTable& table) {
        std::swap_ranges(table.values.begin(), table.values.begin() + 7, table.values.begin() + 7);
      },
      [](CharacterTable& table) { table.numbers.back() = table.numbers.back() * arithmetic::Cyclotomic::root(4); },
      [](CharacterTable& table) { table.indicators.back() = static_cast<std::int8_t>(-table.indicators.back()); }};
  for (std::size_t k = 0; k < changes.size(); ++k) {
    CharacterTable changed = sound;
    changes[k](changed);
    EXPECT_NE(find_broken_law(changed), std::nullopt) << k;
  }
}

TEST(CharacterFields, HaveAsManyConjugatesAsTheirDegree) {
  for (const std::string& name : kListable) {
    const CharacterTable table = table_of(*load_group(name));
    const std::vector<CharacterField> fields = character_fields(table);
    for (std::size_t k = 0; k < table.size(); k += 1 + table.size() / 12) {
      std::set<std::vector<Cyclotomic>> conjugates;
      for (std::uint64_t power = 1; power <= fields[k].conductor; ++power) {
        if (std::gcd(power, fields[k].conductor) != 1) continue;
        std::vector<Cyclotomic> row;
        for (const std::uint32_t place : table.row(k)) row.push_back(table.numbers[place].galois(power));
        conjugates.insert(row);
      }
      EXPECT_EQ(fields[k].degree, conjugates.size()) << name;
    }
  }
}

TEST(CharacterFields, AreNamedAsInGap) {
  const auto last_field = [](const char* name) { return character_fields(table_of(*load_group(name))).back().name(); };
  EXPECT_EQ(last_field("quaternion:8"), "Rationals");
  EXPECT_EQ(last_field("cyclic:10"), "CF(5)");
  EXPECT_EQ(last_field("21.1"), "NF(7,[2])");
  EXPECT_EQ(last_field("dihedral:14"), "NF(7,[6])");
}

TEST(Invariants, FromMonomialDataAreThoseOfTheTable) {
  facts::Facts reused;
  const auto check = [&](const FiniteGroup& group) {
    if (group.chief_series() == nullptr) return;
    reused.reset(group.chief_series()->relations);
    EXPECT_EQ(reused.invariants(), invariants(table_of(group)));
  };
  for_catalog_groups({1, 2, 16, 32, 60, 63, 72, 81, 100, 128, 216, 243, 256, 294, 336, 500}, 40, check);
  for (const char* name : {"sylow:2,16", "affine:71", "metacyclic:49,21,2"}) check(*load_group(name));
}

TEST(Invariants, OfKnownGroups) {
  const auto of = [](const char* name) -> GroupInvariants { return facts::Facts(load_group(name)).invariants(); };
  EXPECT_EQ(of("quaternion:16"), (GroupInvariants{8, 2, 5, 2, 5, 2, 8, 2}));
  EXPECT_EQ(of("21.1"), (GroupInvariants{21, 1, 1, 0, 1, 2, 21, 3}));
  // The centre is trivial, and yet each irreducible has one of the four normal subgroups of order 3 in its kernel.
  EXPECT_EQ(of("18.4"), (GroupInvariants{6, 1, 6, 0, 6, 0, 1, 0}));
}

/// The characters of each level on all its elements, from the irreducibles of that subgroup alone.
std::vector<std::vector<Cyclotomic>> characters_of_subgroup(const groups::PcRelations& chief, std::size_t top) {
  std::vector<std::vector<Cyclotomic>> characters;
  const auto observer = [&](const Level& level) {
    if (level.generator() != top) return;
    characters.resize(level.upper().size());
    for (Element h = 0; h < level.prime() * chief.stride(top); ++h) {
      for (std::size_t k = 0; k < characters.size(); ++k)
        characters[k].push_back(trace(level.upper(), k, chief.word(h)));
    }
  };
  BaumClausen().irreps(chief, {}, {.observer = observer});
  return characters;
}

TEST(CharacterGraph, HoldsTheRestrictionsAndTheActions) {
  for (const char* name : {"128.134", "affine:7", "81.7"}) {
    const auto group = load_group(name);
    const groups::PcRelations& chief = group->chief_series()->relations;
    const groups::PcPresentation presentation(chief);
    const CharacterGraph graph = character_graph(*group->chief_series(), {1});
    ASSERT_EQ(graph.size(), chief.size() + 1);
    std::vector<std::vector<Cyclotomic>> lower{{1}};
    for (std::size_t level = 1; level < graph.size(); ++level) {
      const std::size_t top = chief.size() - level;
      const auto upper = characters_of_subgroup(chief, top);
      ASSERT_EQ(graph[level].actions.size(), top);
      for (std::size_t node = 0; node < upper.size(); ++node) {
        for (Element h = 0; h < graph[level - 1].order; ++h) {
          Cyclotomic sum;
          for (const std::uint32_t constituent : graph[level].below(node)) sum += lower[constituent][h];
          ASSERT_EQ(upper[node][h], sum) << name;
        }
        for (std::size_t k = 0; k < top; ++k) {
          for (Element h = 0; h < graph[level].order; ++h) {
            const Element conjugate = presentation.conjugate(h, chief.stride(top - 1 - k));
            ASSERT_EQ(upper[graph[level].actions[k][node]][conjugate], upper[node][h]) << name;
          }
        }
      }
      lower = upper;
    }
  }
}

std::vector<ElementPair> random_pairs(const FiniteGroup& group, std::size_t count) {
  std::mt19937_64 random(group.order());
  std::vector<ElementPair> pairs(count);
  for (ElementPair& pair : pairs) pair = {random() % group.order(), random() % group.order()};
  return pairs;
}

void expect_products(const FiniteGroup& group, ProductMethod method, std::uint64_t announced) {
  const BulkMultiplier multiplier(group, method, announced, {1});
  const std::vector<ElementPair> pairs = random_pairs(group, 100);
  const std::vector<Element> products = multiplier.multiply_all(pairs, {2});
  for (std::size_t k = 0; k < pairs.size(); ++k) ASSERT_EQ(products[k], group.multiply(pairs[k].left, pairs[k].right));
  EXPECT_EQ(multiplier.power(pairs[0].left, 77), group.power(pairs[0].left, 77));
}

TEST(Products, AreTheGroupsOwnByEveryMethod) {
  const auto check = [](const FiniteGroup& group) {
    for (const auto method : {ProductMethod::dft, ProductMethod::collect, ProductMethod::automatic}) {
      expect_products(group, method, 1 << 16);
    }
  };
  for (const char* name : {"cyclic:1", "cyclic:4099", "affine:257", "heisenberg:67", "sylow:3,27", "quaternion:4096",
                           "symmetric:3*affine:7", "alternating:6"}) {
    SCOPED_TRACE(name);
    check(*load_group(name));
  }
  for_catalog_groups({48, 243, 256, 294, 384}, 12, check);
}

TEST(Products, InAQuotientAreTheLeadingDigits) {
  const auto group = load_group("metacyclic:37,18,4*sylow:2,8");
  const groups::PcRelations& chief = group->chief_series()->relations;
  const groups::PcPresentation presentation(chief);
  const groups::TableCollector collector(chief);
  const DftMultiplier dft(chief, series_irreps(*group->chief_series(), {1}));
  for (const auto [a, b] : random_pairs(*group, 50)) {
    const Element product = presentation.multiply(a, b);
    for (std::size_t i = 0; i < chief.size(); ++i) {
      EXPECT_EQ(collector.multiply_to(a, b, i + 1), product - product % chief.stride(i));
      EXPECT_EQ(dft.multiply_to(a, b, i + 1), product - product % chief.stride(i));
    }
    EXPECT_EQ(dft.inverse(a), presentation.inverse(a));
  }
}

TEST(Products, DefaultToTheDftOnlyWhereItsIrreduciblesPay) {
  const auto method = [](const char* name, std::uint64_t count) {
    const auto group = load_group(name);
    expect_products(*group, ProductMethod::automatic, count);
    return BulkMultiplier(*group, ProductMethod::automatic, count, {1}).method();
  };
  EXPECT_EQ(method("sylow:2,24", 10), ProductMethod::collect);
  EXPECT_EQ(method("unitriangular:8,2", 300000), ProductMethod::dft);
  EXPECT_EQ(method("cyclic:2^30", 100000), ProductMethod::collect);
  EXPECT_EQ(method("unitriangular:8,2", 10000), ProductMethod::collect);
}

}  // namespace
}  // namespace isotype::representations
