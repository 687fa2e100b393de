#include "catalog/load_group.hpp"
#include "formats/groups/permutation_text.hpp"
#include "tests/formats/groups/reading.hpp"

namespace isotype::formats::group_file_test {
namespace {

TEST(Permutations, EveryFormGivesTheSameGenerators) {
  const groups::GroupPtr expected = catalog::load_group("symmetric:4");
  expect_each(
      {"(1,2,3,4)\n(1,2)",
       "(0 1 2 3)\n\n(0 1)\n",
       "(1,2,3,4), (1,2)",
       "(1,2,3,4)\t(1,2)",
       "a := (1,2,3,4);; b := (1,2)(3)(4);;",
       "b := (1,3);; b := (1,2);;\na := (1,2,3,4);;\nG := Group(a, b);",
       "a = (1,2,3,4)\nb = (1,2)\nG = Group(a, b)",
       "gens := [ (1,2,3,4),\n (1,2) ];\nG := Group(gens);",
       "Permutation Group with generators [(1,2,3,4), (1,2)]",
       "Symmetric group (24 elements), or PGL(2,3)\n(1,2,3,4)\n(1,2)",
       "Group( \n[ ( 1, 2,\n     3, 4), \n  ( 1, 2) ] )",
       "gap> G := Group((1,2,3,4),\n> (1,2));;\ngap> Size(G);\n24",
       "gap> GeneratorsOfGroup(SymmetricGroup(4));\n[ (1,2,3,4), (1,2) ]\ngap>",
       "G := PermutationGroup< 4 | (1, 2, 3, 4), (1, 2) >;",
       "PermutationGroup< 4 | [2,3,4,1], [2,1,3,4] >",
       "PermutationGroup< 4 | \\[ 2, 3, 4, 1 ], (1,2) : Order := 24 >",
       "PermutationGroup< 4 | (1,2,3,4), (1,2):\n Order := [ <2, 3>, <3, 1> ] >;",
       "Sym( [ 1 .. 4 ] )",
       "SymmetricGroup( [ 1 .. 4 ] )",
       "gap> G := SymmetricGroup(4);\nSym( [ 1 .. 4 ] )",
       "gap> G := SymmetricGroup(4);\nSym( [ 1 .. 4 ] )\ngap> GeneratorsOfGroup(G);\n[ (1,2,3,4), (1,2) ]",
       "g[1] := (1,2,3,4);; a' := (1,2);; Group(g[1], a')",
       "sub< Sym(4) | (1,2,3,4), (1,2) >",
       "\x1B[1m\x1B[34mgap> \x1B[0m\x1B[31mG;\n\x1B[0mGroup([ (1,2,3,4), (1,2) ])",
       "G = ⟨(1 2 3 4), (1 2)⟩",
       "Permutation group G acting on a set of cardinality 4\nOrder = 24 = 2^3 * 3\n    (1, 2, 3, 4)\n    (1, 2)",
       "generator\n\"(1,2,3,4)\"\n\"(1,2)\"\n",
       "[1, 2, 3, 0]\n[1, 0, 2, 3]",
       "[[2,3,4,1],[2,1,3,4]]",
       R"("[2","3","4","1]")"
       "\n"
       R"("[2","1","3","4]")",
       "[2 3 4 1]\n[2 1]",
       "[2,3,4,1]\n(1,2)"},
      [&](const groups::GroupPtr& got) { return got->order() == 24 && got->generators() == expected->generators(); });
  EXPECT_EQ(read("2 3 4 1\n2 1 3 4", GroupFileKind::permutations)->generators(), expected->generators());
}

TEST(Permutations, KeepTheirPointsRepeatsAndIdentities) {
  const WrittenPermutations written = parse_permutations({"given", "PermutationGroup<3 | (1,2), (1,2), Id(G), ()>"});
  EXPECT_EQ(written.images, (std::vector<std::vector<std::uint32_t>>{{1, 0, 2}, {1, 0, 2}, {0, 1, 2}, {0, 1, 2}}));
  EXPECT_EQ(read("(0 5)")->element_name(1), "(0,5)");
  EXPECT_EQ(read("Group(())")->order(), 1U);
  EXPECT_EQ(read("Group([  ])")->order(), 1U);
  EXPECT_EQ(read("[ [ 1 .. 3 ], [ 2, 3, 1 ] ]")->order(), 3U);
}

TEST(Permutations, ARangeKeepsItsStep) {
  EXPECT_EQ(read("Sym( [ 1, 3 .. 7 ] )")->order(), 24U);
  EXPECT_EQ(read("Alt( [ 8, 6 .. 2 ] )")->order(), 12U);
  expect_refusals({{"Sym( [ 1, 3 .. 8 ] )", "steps of 2"}});
}

TEST(Permutations, AConstructionAroundTheGroupIsNotDropped) {
  EXPECT_EQ(read("Print(Size(Group((1,2,3),(1,2))));")->order(), 6U);
  expect_refusals({{"DirectProduct(Group((1,2,3)), Sym([1..3]))", "inside DirectProduct"},
                   {"G := DerivedSubgroup(Group((1,2,3,4),(1,2)));", "inside DerivedSubgroup"}});
}

TEST(Permutations, ALineThatGapBrokeIsOnePermutation) {
  const std::string first = "( 1, 2)( 3, 4)( 5, 6)( 7, 8)( 9,10)(11,12)(13,14)(15,16)(17,18)(19,20)(21,22)\n";
  EXPECT_EQ(read(first + "  (23,24)\n")->order(), 2U);
  EXPECT_TRUE(order_and_notices(first + "(23,24)\n").starts_with("2 given line 2 is read as the rest"));
  EXPECT_EQ(read("a := " + first.substr(7) + "(23,24);")->order(), 2U);
  // What GAP would not print so: a point met before, cycles out of order, no padding, room on the line.
  for (const std::string& text : {first + "(23,24)( 1, 2)", first.substr(7) + "( 1, 2)(23,24)", first + "(23, 24)",
                                  first.substr(7) + "(23,24)", first + ",(23,24)"}) {
    EXPECT_EQ(order_and_notices(text), "4") << text;
  }
  EXPECT_TRUE(
      order_and_notices(first.substr(0, 77) + "(23,24)\n(25,26)").starts_with("4 given line 2 is read as a new"));
}

TEST(Permutations, GapsNamesHaveTheGeneratorsOfTheFamilies) {
  for (int points = 2; points <= 7; ++points) {
    for (const auto& [name, family] : {std::pair{"Sym", "symmetric"}, {"Alt", "alternating"}}) {
      EXPECT_EQ(read(fmt::format("{}( [ 1 .. {} ] )", name, points))->generators(),
                catalog::load_group(fmt::format("{}:{}", family, points))->generators());
    }
  }
  EXPECT_EQ(read("Alt( [ 2, 5, 7 ] )")->element_name(1), "(2,5,7)");
}

TEST(Permutations, RefusalsNameThePlaceAndTheCause) {
  expect_refusals({{"(1,2)\n(1,2,2)", "line 2: the point 2 occurs twice"},
                   {"(1,2,3) (1,2)", "twice"},
                   {"(1,2,3\n(1,2)", "line 1: this cycle is not closed"},
                   {"(1,2)\n#N/A\n(3,4)", "line 2: #N/A"},
                   {"PermutationGroup< 4 | (1,2) : Order := 8 >", "states the order 8"},
                   {"DerivedSubgroup(SymmetricGroup([1..4]))", "inside DerivedSubgroup"},
                   {"(1,-2)", "expected a point"},
                   {"Group generated by (1,2,3),\n(1,2)", "line 1: this line may be a title or hold a generator"},
                   {"a := (1,2,3)^2;\nGroup(a);", "line 1: expected ';'"},
                   {"a := (1,2,3);\na := a^2;\nGroup(a);", "line 3: expected a permutation written out"},
                   {"g := [(1,2)];\nAdd(g, (1,3));\nGroup(g);", "line 3: expected a permutation written out"},
                   {"a := [(1,2), a];\nGroup(a);", "expected a permutation written out"},
                   {"(123)\n(12)", "separate the points"},
                   {"[1,2,4]\n[1,2,3]", "line 1: this list is no permutation"},
                   {"[1,2,0]\n[2,1,3]", "line 2: this list counts from 1"},
                   {"Group([ (1,2), (2,3)", "at the end"},
                   {"Group((1,2))\nGroup((1,3))", "line 2: a second group"},
                   {"PermutationGroup< 3 | (1,4) >", "1 to 3"},
                   {"(1,99999999999)", "limit"},
                   {std::string(100000, '[') + "1", "list"},
                   {"[0,1,2]\n[1,2,0]\n[2,0,1]", "table:FILE or permutations:FILE"},
                   {"[[2,3,1],[2,1,3],[1,3,2]]", "table:FILE or permutations:FILE"},
                   {"2 3 4 1\n2 1 3 4", "permutations:FILE"}});
  EXPECT_EQ(read("[0,1,2]\n[1,2,0]\n[2,0,1]", GroupFileKind::table)->order(), 3U);
  EXPECT_EQ(read("[[2,3,1],[2,1,3],[1,3,2]]", GroupFileKind::permutations)->order(), 6U);
}

}  // namespace
}  // namespace isotype::formats::group_file_test
