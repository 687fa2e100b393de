#include "characters/classes/soluble_classes.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>
#include <set>

#include "arithmetic/integers.hpp"
#include "catalog/catalog.hpp"
#include "catalog/load_group.hpp"
#include "characters/induce_reduce/induce_reduce.hpp"
#include "facts/facts.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/pc/pc_sequence.hpp"
#include "support/errors.hpp"
#include "tests/support/engines.hpp"

namespace isotype::representations {
namespace {

using groups::Element;
using groups::PcRelations;

PcRelations relations_of(std::string_view description) {
  return dynamic_cast<const groups::PcGroup&>(*catalog::load_group(description)).presentation().relations();
}

/// The same group along another series, which is seldom normal, with long right sides.
PcRelations scrambled(const PcRelations& given) {
  PcRelations relations = groups::refine_to_primes(given).relations;
  std::mt19937_64 random;
  for (std::size_t round = 0; round < 4 * relations.size() && relations.size() > 1; ++round) {
    const std::size_t i = random() % (relations.size() - 1);
    const Element below = relations.stride(i + 1);
    bool can_swap = relations.power(i) < below && relations.conjugate(i + 1, i) - below < below;
    for (std::size_t j = i + 2; j < relations.size(); ++j) can_swap = can_swap && relations.conjugate(j, i) < below;
    std::vector<Element> generators(relations.strides().begin(), relations.strides().end());
    generators[i] += random() % below;
    if (can_swap) std::swap(generators[i], generators[i + 1]);
    const groups::PcPresentation group(relations);
    relations = groups::PcSequence(group, generators).relations();
  }
  return relations;
}

/// A wr C_copies, with the cycle first.
PcRelations wreathed(const PcRelations& base, std::size_t copies) {
  std::vector<std::uint64_t> orders{copies};
  for (std::size_t copy = 0; copy < copies; ++copy)
    std::ranges::copy(base.relative_orders(), std::back_inserter(orders));
  PcRelations whole(orders);
  const auto place = [&](std::size_t copy, std::size_t i) { return 1 + copy % copies * base.size() + i; };
  for (std::size_t copy = 0; copy < copies; ++copy) {
    const Element unit = whole.stride(place(copy, base.size() - 1));
    for (std::size_t j = 0; j < base.size(); ++j) {
      whole.power(place(copy, j)) = base.power(j) * unit;
      whole.conjugate(place(copy, j), 0) = whole.stride(place(copy + 1, j));
      for (std::size_t i = 0; i < j; ++i) whole.conjugate(place(copy, j), place(copy, i)) = base.conjugate(j, i) * unit;
    }
  }
  return whole;
}

/// A sample of the soluble groups of some orders, each as it comes and scrambled.
template <class Check>
void for_soluble_groups(std::uint64_t most, Check check) {
  const auto check_both = [&](const PcRelations& relations) {
    check(relations);
    check(scrambled(relations));
  };
  const catalog::Catalog catalog;
  for (const std::uint64_t order : {2, 24, 48, 72, 75, 96, 144, 168, 192, 200, 216, 243, 294}) {
    const auto cursor = catalog.order(order).cursor();
    const std::uint64_t count = catalog.order(order).count();
    for (std::uint64_t back = 0; back < count; back += 1 + count / most) {
      SCOPED_TRACE(fmt::format("{}.{}", order, count - back));
      if (const PcRelations* relations = cursor->relations(count - back)) check_both(*relations);
    }
  }
  check_both(relations_of("24.3*metacyclic:13,12,2"));
  check_both(wreathed(relations_of("24.12"), 2));
  check_both(wreathed(relations_of("6.1"), 4));
}

/// The rows as text, with the columns in this order.
std::multiset<std::string> rows_of(const CharacterTable& table, std::span<const std::uint32_t> columns) {
  std::multiset<std::string> rows;
  for (std::size_t character = 0; character < table.size(); ++character) {
    std::string row;
    for (const std::uint32_t column : columns) row += table.value(character, column).to_string() + ',';
    rows.insert(row);
  }
  return rows;
}

TEST(SolubleClasses, AreTheListedClasses) {
  int renumbered = 0;
  for_soluble_groups(25, [&](const PcRelations& relations) {
    const groups::GroupPtr group = groups::make_pc_group(relations);
    const ListedGroup listed(*group, {});
    const ListedClasses twin(listed, {});
    const SolubleClasses lifted(relations, {});
    ASSERT_EQ(lifted.classes().size(), twin.size());
    for (Element g = 0; g < group->order(); ++g) {
      const ConjugacyClass& own = lifted.classes()[lifted.column_of(g)];
      const std::uint32_t column = twin.class_of(listed.place(g));
      ASSERT_EQ(twin.class_of(listed.place(own.representative)), column);
      ASSERT_EQ(own.size, twin[column].size);
      ASSERT_EQ(own.element_order, twin[column].element_order);
    }
    if (SolubleClasses::keeps_numbers(relations)) {
      EXPECT_EQ(lifted.classes().all(), twin.all());
    } else {
      ++renumbered;
    }
  });
  EXPECT_GT(renumbered, 10);
}

TEST(SolubleClasses, ClassMatricesCountTheProducts) {
  for_soluble_groups(2, [](const PcRelations& relations) {
    const groups::PcPresentation group(relations);
    const SolubleClasses source(relations, {});
    const std::size_t column = source.classes().size() / 2;
    std::vector<Element> members;
    for (Element x = 0; x < relations.order(); ++x)
      if (source.column_of(x) == column) members.push_back(x);
    const ClassMatrix matrix = source.class_matrix(column, {});
    for (std::size_t row = 0; row < matrix.size(); ++row) {
      std::map<std::uint32_t, std::uint64_t> expected;
      for (const Element x : members)
        ++expected[source.column_of(group.multiply(source.classes()[row].representative, x))];
      std::map<std::uint32_t, std::uint64_t> found;
      for (const auto& [place, count] : matrix[row]) found[place] = count;
      ASSERT_EQ(found, expected);
    }
  });
}

TEST(SolubleClasses, ElementarySubgroupsHaveFullSylowSubgroupsOfTheCentralizers) {
  for_soluble_groups(5, [](const PcRelations& relations) {
    const SolubleClasses source(relations, {});
    const ClassPowers& classes = source.classes();
    for (std::size_t column = 0; column < classes.size(); ++column) {
      const std::uint64_t order = classes[column].element_order;
      for (const std::uint64_t prime : arithmetic::prime_divisors(relations.order())) {
        if (order % prime == 0) continue;
        const auto [sylow, column_of] = source.elementary_subgroup(column, prime, {});
        ASSERT_EQ(sylow->order(), arithmetic::prime_part(relations.order() / classes[column].size, prime));
        for (Element x = 0; x < sylow->order(); x += 1 + sylow->order() / 16) {
          ASSERT_EQ(column_of(0, sylow->power(x, prime)), classes.power(column_of(0, x), prime));
          ASSERT_EQ(classes[column_of(1, x)].element_order, order * classes[column_of(0, x)].element_order);
          ASSERT_EQ(classes.power(column_of(1, x), sylow->order()), classes.power(column, sylow->order()));
        }
      }
    }
  });
}

TEST(SolubleClasses, GiveDixonAndSchneidersTable) {
  for_soluble_groups(6, [](const PcRelations& relations) {
    const SolubleClasses source(relations, {});
    if (source.classes().size() > 100) return;
    const CharacterTable table = induce_reduce(source, {});
    const CharacterTable twin = dixon_schneider(*groups::make_pc_group(relations), {});
    std::vector<std::uint32_t> columns;
    for (const ConjugacyClass& one : twin.classes) columns.push_back(source.column_of(one.representative));
    ASSERT_EQ(rows_of(table, columns), rows_of(twin, groups::identity_permutation(twin.size())));
    for (std::size_t k = 0; k < table.size() * table.size() && SolubleClasses::keeps_numbers(relations); ++k)
      ASSERT_EQ(table.numbers[table.values[k]], twin.numbers[twin.values[k]]);
  });
}

// A character of A wr C_3 extends chi^3, in three ways, or is induced from an orbit of three other products.
TEST(SolubleClasses, ReachAWreathProductThatIsTooLargeToList) {
  const std::vector degrees = dixon_schneider(*catalog::load_group("432.734"), {}).degrees;
  std::map<std::uint64_t, std::size_t> thrice;
  for (const std::uint64_t& a : degrees) {
    thrice[a * a * a] += 9;
    for (const std::uint64_t& b : degrees)
      for (const std::uint64_t& c : degrees)
        if (&a != &b || &b != &c) ++thrice[3 * a * b * c];
  }
  std::map<std::uint64_t, std::size_t> found;
  facts::Facts facts(groups::make_pc_group(wreathed(relations_of("432.734"), 3)));
  for (const std::uint64_t degree : facts.characters().degrees) found[degree] += 3;
  EXPECT_EQ(found, thrice);
}

TEST(SolubleClasses, RepresentativesDependOnNothingButThePresentation) {
  const PcRelations relations = wreathed(wreathed(relations_of("6.1"), 3), 3);
  const SolubleClasses alone(relations, {});
  EXPECT_EQ(alone.classes().all(), SolubleClasses(relations, {.threads = 3}).classes().all());
  std::uint64_t digest = 0;
  for (const ConjugacyClass& one : alone.classes().all()) digest = digest * 1000003 + one.representative;
  EXPECT_EQ(digest, 2026383417538715069);
}

TEST(SolubleClasses, RefuseTooManyClasses) {
  EXPECT_THROW(SolubleClasses(relations_of("24.12*cyclic:2305843009"), {}), LimitError);
  EXPECT_THROW(SolubleClasses(wreathed(relations_of("24.12"), 11), {}), LimitError);
}

}  // namespace
}  // namespace isotype::representations
