// Groups that are given by matrices, signed permutations and finite presentations.
#include <gtest/gtest.h>

#include "formats/groups/group_file.hpp"
#include "groups/small_action.hpp"
#include "support/errors.hpp"

namespace isotype::formats::other_groups_test {
namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;

/// "ORDER on DEGREE: GENERATORS", or the refusal.
std::string described(const std::string& text) {
  try {
    const groups::GroupPtr group = parse_group_file(decode_text("given", text));
    const auto* permutations = dynamic_cast<const groups::PermutationGroup*>(group.get());
    std::string result = fmt::format("{} on {}:", group->order(), permutations != nullptr ? permutations->degree() : 0);
    for (const groups::Element x : group->generators()) result += " " + group->element_name(x);
    return result;
  } catch (const InputError& error) {
    return error.what();
  }
}

void expect_starts(const Pairs& cases) {
  for (const auto& [text, start] : cases) EXPECT_EQ(described(text).substr(0, start.size()), start) << text;
}

void expect_parts(const Pairs& cases) {
  for (const auto& [text, part] : cases) {
    const std::string result = described(text);
    EXPECT_NE(result.find(part), std::string::npos) << text << "\n-> " << result.substr(0, 300);
  }
}

/// Of a path whose bonds have the order 3, with the second node joined to the fourth instead if it is to branch.
std::string coxeter_presentation(int rank, bool branches) {
  std::string names;
  std::string relators;
  for (int i = 1; i <= rank; ++i) {
    names += fmt::format("s{} ", i);
    relators += fmt::format("s{}^2, ", i);
    for (int j = 1; j < i; ++j) {
      const bool is_bond = branches && j <= 2 ? i == j + 2 : i == j + 1;
      relators += fmt::format("(s{}*s{})^{}, ", j, i, is_bond ? 3 : 2);
    }
  }
  return "< " + names + "| " + relators + ">";
}

TEST(MatrixFiles, EveryKindOfEntryGivesTheSamePermutations) {
  for (const char* text :
       {"[[[-1/2, Sqrt(3)/2], [-Sqrt(3)/2, -1/2]], [[1, 0], [0, -1]]]",
        R"({"field": "x^2-3", "generators": [[["-1/2", "x/2"], ["-x/2", "-1/2"]], [[1, 0], [0, -1]]]})",
        "[[[-0.4999999999999998, 0.8660254037844387], [-0.8660254037844387, -0.5]], [[1.0, 1e-17], [0.0, -1.0]]]",
        "[[[-0.5, 0.866], [-0.866, -0.5]], [[1, 0], [0, -1]]]",
        R"({"modulus": 11, "generators": [[[5, 8], [-8, 5]], [[1, 0], [0, -1]]]})",
        "Group([ [ [ Z(11)^4, Z(11)^3 ], [ -Z(11)^3, Z(11)^4 ] ], [ [ Z(11)^0, 0*Z(11) ], [ 0*Z(11), Z(11)^5 ] ] ])"}) {
    EXPECT_TRUE(described(text).find(": (1,2,3)") != std::string::npos && described(text).starts_with("6 on"))
        << described(text);
  }
  expect_starts({{"[[[0, 1], [-1, 0]], [[1, 0], [0, -1]]]", "8 on 4: (1,2,3,4) (2,4)"},
                 {R"({"tolerance": 1e-9, "generators": [[["1j"]]]})", "4 on 4: (1,2,3,4)"}});
}

TEST(MatrixFiles, FiniteFieldsAreReadAsGapPrintsThem) {
  expect_starts({{"[ NewMatrix( Is8BitMatrixRep, GF(2^4), 2, [ [ Z(2^2), 0*Z(2) ], [ 0*Z(2), Z(4)^2 ] ] ),\n"
                  "  Matrix(GF(2), [ [ Z(2)^0, Z(2)^0 ], [ Z(2)^0, 0*Z(2) ] ]) ]",
                  "60 on 15"},
                 {"[ [ [ Z(4) ] ], [ [ Z(8) ] ] ]", "21 on 21"},
                 {"[ [ [ Z(4)+Z(2,4)^10 ] ] ]", "1 on 1"},
                 {"[ [ [ Z(3,11)^7702 ] ] ]", "23 on 23"},
                 {"[ [ [ ZmodpZObj( 256, 65537 ) ] ] ]", "4 on 4"}});
}

TEST(MatrixFiles, AShortOrbitThatSpansIsEnough) {
  // The Weyl group of B7 on its weights: the first has 14 images, and the others up to 672.
  std::string reflections;
  for (int k = 0; k < 7; ++k) {
    reflections += "[";
    for (int i = 0; i < 7; ++i) {
      reflections += "[";
      for (int j = 0; j < 7; ++j) {
        const int bond = std::abs(i - j) != 1 ? 0 : j == 6 ? 2 : 1;
        reflections += std::to_string(i != k ? int{i == j} : i == j ? -1 : bond) + ",";
      }
      reflections += "],";
    }
    reflections += "],";
  }
  expect_starts({{"[" + reflections + "]", "645120 on 14"}});
}

TEST(MatrixFiles, WhatGeneratesNoFiniteGroupIsRefused) {
  expect_parts({{"[[[1, 1], [0, 1]]]", "infinite"},
                {"[[[1, 1], [1, 1]]]", "singular"},
                {"[[[0.5403023058681398, 0.8414709848078965], [-0.8414709848078965, 0.5403023058681398]]]", "infinite"},
                {"[[[1.1234567]]]", "infinite"},
                {R"({"modulus": 6, "generators": [[[1]]]})", "no prime"},
                {R"({"modulus": [7], "generators": [[[1]]]})", "must be a prime"},
                {"[[[Z(2), 0], [0, Z(3)]]]", "row 2, column 2: the characteristics 2 and 3"},
                {"[[[Z(1000003)]]]", "too large"}});
}

TEST(SignedPermutations, HaveMinusIAsThePointNPlusI) {
  expect_starts({{"[2, 3, 1]\n[1, -3, 2]", "24 on 6: (1,2,3)(4,5,6) (2,6,5,3)"},
                 {"g := Group([[-1, 2], [2, -1]]);", "8 on 4"},
                 {"[-1]", "2 on 2"},
                 {"[[1, -1], [-1, 1]]", "2 on 0"}});
  expect_parts({{"[2, 1, 3]\n[1, -1, 2]", "line 2: this list is no signed permutation"}});
}

TEST(FinitePresentations, EverySpellingGivesTheSameAction) {
  const std::string expected = described("< a, b | a^2 = b^3 = (ab)^5 = 1 >");
  EXPECT_EQ(expected, "60 on 12: (1,2)(3,4)(5,6)(7,8)(9,10)(11,12) (1,3,2)(4,5,7)(6,8,9)(10,11,12)");
  for (const char* text :
       {"G<a,b> := Group< a, b | a^2, b^3, (a*b)^5 >;",
        "F := FreeGroup(\"a\", \"b\");;\nG := F / [ F.1^2, b^3, (a*F.2)^5 ];",
        "F := FreeGroup(2);; x := F.1;; y := F.2;;\nrels := [ x^2, y^3,\n (x*y)^5 ];;\nG := F / rels;",
        "gap> f := FreeGroup(2, \"x\");\n<free group on the generators [ x1, x2 ]>\n"
        "gap> g := GeneratorsOfGroup(f);;\ngap> f/[g[1]^2, g[2]^3, (x1*x2)^5];",
        "F<a,b> := FreeGroup(2);\nG := quo< F | a^2, b^3, (a*b)^5 >;",
        "F.<a,b> = FreeGroup()\nG = F / [a^2, b^3, (a*b)^5]", "< a, b | aa, bbb, ababababab >"}) {
    EXPECT_EQ(described(text), expected) << text;
  }
}

TEST(FinitePresentations, LargeGroupsActOnFewCosets) {
  expect_starts({{coxeter_presentation(7, true), "2903040 on 56"},
                 {coxeter_presentation(9, false), "3628800 on 10"},
                 {"< r, s, t | r^2 = s^3 = t^4 = r*s*t >", "48 on 48"},
                 {"< a, b | a^2, b^3, (ab)^7, [a,b]^8 >", "10752 on 56"},
                 {"< a, b | a^b = a^2, b^a = b^2 >", "1 on "}});
}

TEST(FinitePresentations, WhatCouldBeMisreadIsRefused) {
  expect_parts({{"< a, b | a^2, b^3, (ab)^7 >", "may be infinite"},
                {"F := FreeGroup(2); r := [F.1^2]; Add(r, F.2); F / r;", "written out"},
                {"F := FreeGroup(2); F / [ [F.1^2, F.2] ];", "Comm(a, b)"},
                {"F := FreeGroup(\"a\"); a := a^2; F / [ a^2 ];", "another meaning"},
                {"F := FreeGroup(1); G := F / [ F.1^4 ]; H := G / [ G.1^2 ];", "second quotient"}});
}

}  // namespace
}  // namespace isotype::formats::other_groups_test
