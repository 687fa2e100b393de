#include <gtest/gtest.h>
#include <isotype/isotype.hpp>

#include <algorithm>
#include <set>

#include "tests/support/scratch.hpp"

namespace isotype {
namespace {

/// Each constituent as its degree and multiplicity, sorted.
std::string shape_of(const Character& character) {
  std::multiset<std::pair<std::uint64_t, std::int64_t>> constituents;
  for (std::size_t row = 0; row < character.table().size(); ++row) {
    if (character.multiplicities()[row] != 0)
      constituents.emplace(character.table().degree(row), character.multiplicities()[row]);
  }
  std::string text;
  for (const auto& [degree, times] : constituents)
    text += (text.empty() ? "" : " ") + std::to_string(degree) + "x" + std::to_string(times);
  return text;
}

Group mathieu_11() {
  return permutation_group({{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0}, {0, 1, 6, 9, 5, 3, 10, 2, 8, 4, 7}});
}

/// One group for each way in which subgroups are kept, and classes found.
std::vector<Group> groups_of_each_form() {
  const testing::Scratch scratch;
  std::vector<Group> groups;
  for (const char* name :
       {"1.1", "128.134", "metacyclic:13,12,2", "quaternion:36", "216.153", "symmetric:3", "symmetric:5",
        "alternating:4*symmetric:3", "alternating:4*cyclic:6", "symmetric:3*quaternion:12"}) {
    groups.push_back(load_group(name));
  }
  const Group source = load_group("24.3");
  std::string table;
  for (std::uint64_t cell = 0; cell < 24 * 24; ++cell) {
    table += std::to_string(23 - source.multiply(23 - cell / 24, 23 - cell % 24)) + (cell % 24 == 23 ? "\n" : ",");
  }
  groups.push_back(load_group("table:" + scratch.write("table.csv", table)));
  return groups;
}

TEST(CharacterRing, GivesTheDecompositionsThatGapDoes) {
  const Group m11 = mathieu_11();
  const auto shape = [](const Group& group, const char* text, const char* subgroup = "1") {
    return shape_of(evaluate_character(group, text, parse_subgroup(group, subgroup)));
  };
  EXPECT_EQ(shape(m11, "perm^2"), "1x2 10x3 44x1 45x1");
  EXPECT_EQ(shape(m11, "alt(3, perm)"), "10x1 10x1 45x2 55x1");
  EXPECT_EQ(shape(m11, "sym(7, perm)"), "1x19 10x15 10x15 10x52 11x41 16x36 16x36 44x129 45x99 55x125");
  EXPECT_EQ(shape(m11, "X6*conj(X6)"), "1x1 11x1 44x1 45x2 55x2");
  EXPECT_EQ(shape(m11, "sym(7, X6)"), "1x20 10x213 10x213 10x213 11x233 16x350 16x350 44x949 45x969 55x1182");
  EXPECT_EQ(shape(m11, "alt(13, X6)"), "10x1 10x1 10x1 11x1 16x1 16x1 44x3 45x3 55x4");
  EXPECT_EQ(shape(m11, "cosets", "g1"), "1x1 11x1 16x1 16x1 44x4 45x5 55x5");
  EXPECT_EQ(shape(m11, "cosets", "g1^g2*g1^2, g2^2"), "1x1 11x1");
  EXPECT_EQ(evaluate_character(m11, "X10^10").multiplicities().back(), 1758994181382921);

  const Group s6 = load_group("symmetric:6");
  EXPECT_EQ(shape(s6, "X11^2"), "1x1 1x1 5x2 5x2 5x2 5x2 9x3 9x3 10x4 10x4 16x5");
  EXPECT_EQ(shape(s6, "sym(3, X11)"), "1x2 1x2 5x6 5x6 5x6 5x6 9x10 9x10 10x12 10x12 16x17");
  EXPECT_EQ(shape(s6, "res(X11)", "(1,2,3,4,5), (2,3,5,4), (1,6)(2,5)"), "5x1 5x1 6x1");
  EXPECT_EQ(shape(load_group("alternating:5"), "X2*X3"), "4x1 5x1");
}

TEST(CharacterRing, PowersObeyTheLawsOfALambdaRing) {
  for (const char* name : {"cyclic:7", "21.1", "heisenberg:3", "24.3", "alternating:5"}) {
    const Group group = load_group(name);
    const CharacterTable table(group);
    for (std::size_t row = 0; row < table.size(); ++row) {
      const std::string x = "X" + std::to_string(row + 1);
      SCOPED_TRACE(name + (" " + x));
      const auto is_zero = [&](std::string text) {
        while (text.find('@') != std::string::npos) text.replace(text.find('@'), 1, x);
        return shape_of(evaluate_character(group, text)).empty();
      };
      EXPECT_TRUE(is_zero("sym(2, @) + alt(2, @) - @^2"));
      EXPECT_TRUE(is_zero("sym(3, @) - sym(2, @) @ + @ alt(2, @) - alt(3, @)"));
      EXPECT_TRUE(is_zero("sym(5, -@) + alt(5, @)"));
      EXPECT_TRUE(is_zero("alt(2, @ + X2) - alt(2, @) - @*X2 - alt(2, X2)"));
      EXPECT_TRUE(is_zero("sym(11, @ + 1) - sym(10, @ + 1) - sym(11, @)"));
      EXPECT_TRUE(is_zero("reg*@ - " + std::to_string(table.degree(row)) + "reg + sym(0, @) - @^0"));
      const Character character(table, row);
      EXPECT_EQ((symmetric_power(character, 2) - exterior_power(character, 2)).multiplicities()[0],
                table.indicator(row));
      EXPECT_EQ(tensor_product(character, complex_conjugate(character)).multiplicities()[0], 1);
      EXPECT_EQ(character.exact_value(table.size() - 1), table.exact_value(row, table.size() - 1));
    }
  }
}

TEST(CharacterRing, IsExactUpToItsLimitAndRefusesBeyond) {
  const Group group = load_group("cyclic:3");
  const std::vector<std::int64_t> expected{-3074457345618258602, 0, 3074457345618258602};
  EXPECT_EQ(evaluate_character(group, "3074457345618258602 (X1 - X2) X3").multiplicities(), expected);
  EXPECT_EQ(evaluate_character(group, "reg^39").multiplicities()[1], 1350851717672992089);
  EXPECT_EQ(evaluate_character(group, "sym(1000, reg)").degree(), 501501);
  for (const char* text :
       {"reg^40", "sym(1001, X2)", "alt(40, 100reg)", "9223372036854775807 + 1", "9223372036854775807 + X2"}) {
    EXPECT_THROW(evaluate_character(group, text), LimitError) << text;
  }
  const Character foreign(CharacterTable(load_group("cyclic:3")), 1);
  EXPECT_THROW(foreign + evaluate_character(group, "X2"), InputError);
  EXPECT_THROW(character_with_multiplicities(foreign.table(), {1, 2}), InputError);
  EXPECT_THROW(restriction(foreign, Subgroup(group, {1})), InputError);
}

void expect_embedded(const Subgroup& subgroup) {
  const Group& own = subgroup.group();
  const Group& whole = subgroup.whole();
  std::set<std::uint64_t> members;
  for (std::uint64_t h = 0; h < own.order(); ++h) {
    members.insert(subgroup.embed(h));
    for (const std::uint64_t s : own.generators()) {
      EXPECT_EQ(subgroup.embed(own.multiply(h, s)), whole.multiply(subgroup.embed(h), subgroup.embed(s)));
    }
  }
  EXPECT_EQ(members.size(), own.order());
  // The cosets that an element fixes, counted one by one.
  const Character cosets = permutation_character(subgroup);
  for (std::size_t column = 0; column < cosets.table().size(); ++column) {
    std::uint64_t fixed = 0;
    for (std::uint64_t x = 0; x < whole.order(); ++x) {
      fixed +=
          members.count(whole.multiply(whole.multiply(x, cosets.table().representative(column)), whole.inverse(x)));
    }
    EXPECT_EQ(cosets.exact_value(column), std::to_string(fixed / own.order()));
  }
}

void expect_reciprocity(const Subgroup& subgroup) {
  const CharacterTable whole(subgroup.whole());
  const CharacterTable own(subgroup.group());
  const std::vector<std::size_t> fusion = subgroup.fusion();
  const Character last(own, own.size() - 1);
  const Character induced = induction(last, subgroup);
  EXPECT_EQ(induced.degree() * subgroup.group().order(), last.degree() * subgroup.whole().order());
  for (std::size_t row = 0; row < whole.size(); ++row) {
    const Character restricted = restriction({whole, row}, subgroup);
    EXPECT_EQ(inner_product(restricted, last), induced.multiplicities()[row]);
    for (std::size_t column = 0; column < own.size(); ++column) {
      EXPECT_EQ(restricted.exact_value(column), whole.exact_value(row, fusion[column]));
    }
  }
}

TEST(Subgroup, IsEmbeddedAndObeysFrobeniusReciprocityInEachFormOfGroup) {
  for (const Group& group : groups_of_each_form()) {
    const std::uint64_t n = group.order();
    for (const std::vector<std::uint64_t>& generators :
         {std::vector<std::uint64_t>{}, {n - 1}, {n / 2, n / 7}, {n / 5, 3 % n}, group.generators()}) {
      const Subgroup subgroup(group, generators);
      SCOPED_TRACE(group.description() + ", subgroup of order " + std::to_string(subgroup.group().order()));
      expect_embedded(subgroup);
      expect_reciprocity(subgroup);
    }
    EXPECT_EQ(Subgroup(group, group.generators()).group().order(), n);
  }
}

TEST(Subgroup, NumbersItsElementsWhateverItsGenerators) {
  const auto members = [](const char* name, const char* generators) {
    const Subgroup subgroup = parse_subgroup(load_group(name), generators);
    std::vector<std::uint64_t> numbers;
    for (std::uint64_t h = 0; h < subgroup.group().order(); ++h) numbers.push_back(subgroup.embed(h));
    return numbers;
  };
  EXPECT_EQ(members("dihedral:12", "s*r^4, r^3"), (std::vector<std::uint64_t>{0, 3, 10, 7}));
  EXPECT_EQ(members("216.153", "g1^2*g2, g6"), members("216.153", "g6^2*(g1^2*g2)^-1, g6"));
  EXPECT_EQ(members("symmetric:4", "(3,4), (1,2)"), (std::vector<std::uint64_t>{0, 1, 6, 7}));
  EXPECT_EQ(members("symmetric:3^2", "(1,2)(5,6)"), (std::vector<std::uint64_t>{0, 13}));
  EXPECT_TRUE(std::ranges::is_sorted(members("alternating:4*cyclic:6", "#71, #14")));
}

TEST(Structure, AgreesWithGapOnWholeOrders) {
  struct Totals {
    std::uint64_t order, derived, nilpotent, simple;
  };
  for (const Totals& expected : {Totals{24, 439, 5, 0},
                                 {32, 1837, 51, 0},
                                 {48, 2921, 14, 0},
                                 {60, 877, 2, 1},
                                 {96, 24807, 51, 0},
                                 {97, 98, 1, 1}}) {
    Totals found{expected.order, 0, 0, 0};
    for (std::uint64_t id = 1; id <= SmallGroups().count(expected.order); ++id) {
      const Group group = load_group(std::to_string(expected.order) + "." + std::to_string(id));
      for (const std::uint64_t order : derived_series(group)) found.derived += order;
      found.nilpotent += is_nilpotent(group) ? 1 : 0;
      found.simple += is_simple(group) ? 1 : 0;
    }
    EXPECT_EQ(std::tie(found.derived, found.nilpotent, found.simple),
              std::tie(expected.derived, expected.nilpotent, expected.simple));
  }
}

TEST(Structure, IsKnownOfGroupsTooLargeToList) {
  using Orders = std::vector<std::uint64_t>;
  EXPECT_EQ(derived_series(load_group("symmetric:20")), (Orders{2432902008176640000, 1216451004088320000}));
  EXPECT_EQ(derived_series(load_group("symmetric:4^9*alternating:5*24.3")),
            (Orders{2641807540224 * 60 * 24, 5159780352 * 60 * 8, 262144 * 60 * 2, 60}));
  EXPECT_TRUE(is_simple(load_group("alternating:20")));
  EXPECT_FALSE(is_simple(load_group("alternating:12^2")));
  EXPECT_TRUE(is_nilpotent(load_group("sylow:2,32")));
  EXPECT_TRUE(is_soluble(load_group("symmetric:4^9")));
}

TEST(Structure, TellsSimpleGroupsFromOtherPerfectOnesAndFindsOrbits) {
  EXPECT_TRUE(is_simple(mathieu_11()));
  EXPECT_FALSE(is_simple(load_group("120.5")));
  EXPECT_FALSE(is_simple(load_group("1.1")));
  EXPECT_EQ(derived_series(groups_of_each_form().back()), (std::vector<std::uint64_t>{24, 8, 2, 1}));
  using Orbits = std::vector<std::vector<std::uint32_t>>;
  EXPECT_EQ(orbits(permutation_group({{4, 1, 3, 2, 0}, {5, 1, 2, 3, 4, 0}})), (Orbits{{1, 5, 6}, {3, 4}}));
  EXPECT_EQ(orbits(load_group("symmetric:2*symmetric:3")), (Orbits{{1, 2}, {3, 4, 5}}));
  EXPECT_THROW(orbits(load_group("8.3")), InputError);
}

TEST(DecompositionRows, AreThoseOfTheGroupsTable) {
  // In the second, the generators' traces are also those of a row that is no constituent.
  const std::vector<std::vector<std::vector<std::string>>> representations{
      {{"E(5)", "0", "0", "E(5)^2"}},
      {{"0", "1", "1", "0"}, {"0", "E(5)^2", "E(5)^3", "0"}},
      {{"0", "1", "0", "0", "0", "1", "1", "0", "0"}, {"-1", "0", "0", "0", "-1", "0", "0", "0", "1"}},
      {{"0", "1", "0", "0", "0", "1", "1", "0", "0"}}};
  for (const auto& generators : representations) {
    const Decomposition decomposition(generators);
    const Group group = matrix_group(generators);
    const Irreps all = irreps(group);
    for (std::size_t k = 0; k < decomposition.size(); ++k) {
      ASSERT_TRUE(decomposition.row(k).has_value());
      // The sum of a constituent and its irreducible is isotypic.
      std::vector<std::vector<std::string>> sums;
      const std::size_t d = decomposition.degree(k);
      for (std::size_t g = 0; g < generators.size(); ++g) {
        const std::vector<std::string> upper = decomposition.matrix(k, g);
        const std::vector<std::string> lower = all[*decomposition.row(k)].exact_matrix(group.generators()[g]);
        std::vector<std::string>& sum = sums.emplace_back(4 * d * d, "0");
        for (std::size_t place = 0; place < d * d; ++place) {
          sum[place / d * 2 * d + place % d] = upper[place];
          sum[(d + place / d) * 2 * d + d + place % d] = lower[place];
        }
      }
      EXPECT_EQ(Decomposition(sums, {.multiplicities_only = true}).size(), 1U);
    }
  }
}

}  // namespace
}  // namespace isotype
