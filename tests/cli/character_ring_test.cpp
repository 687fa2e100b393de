#include <gtest/gtest.h>

#include "tests/support/scratch.hpp"

namespace isotype::testing {
namespace {

TEST(CharacterOperations, ShowEachCharacterAsASumOfRows) {
  EXPECT_EQ(Scratch().output("isotype characters alternating:5 --decompose 'X2*X.3, 2X1 - sym(2, X4), X2 - X2'"),
            R"(X2*X.3 = X.4 + X.5
  degree 9 = 4 + 5
2X1 - sym(2, X4) = X.1 - X.4 - X.5
  degree -8 = 1 - 4 - 5
X2 - X2 = 0
  degree 0 = 0
)");
  EXPECT_EQ(Scratch().output("isotype characters symmetric:3 --subgroup '(1,2)' --restrict all --induce 2"),
            R"(subgroup of order 2 and index 3; Y.k is row k of its table
  its classes: 1a in 1a, 2a in 2a

res(X.1) = Y.1
  degree 1 = 1
res(X.2) = Y.2
  degree 1 = 1
res(X.3) = Y.1 + Y.2
  degree 2 = 1 + 1
ind(Y.2) = X.2 + X.3
  degree 3 = 1 + 2
)");
}

TEST(CharacterOperations, WriteTheDocumentedKeys) {
  EXPECT_EQ(Scratch().output("isotype characters cyclic:6 --subgroup g^2 --decompose '2Y2' --format json"), R"j({
 "format": "isotype-constituents",
 "format_version": 1,
 "order": 6,
 "subgroup": {"order": 3, "fusion": [0, 2, 3]},
 "characters": [
  {"expression": "2Y2", "of": "subgroup", "degree": 2, "constituents": [{"name": "Y.2", "index": 1, "degree": 1, "multiplicity": 2}], "values": [2, "2*E(3)", "2*E(3)^2"]}]
}
)j");
}

TEST(CharacterOperations, ASubgroupAloneGivesItsTableWithPointsAsTheGroupCountsThem) {
  const Scratch scratch;
  scratch.write("from-0.txt", "(0,1,2,3), (0,1)");
  EXPECT_TRUE(holds(scratch.output("isotype characters from-0.txt --subgroup '<(1,2)>' --format json"),
                    R"j("size": 1, "element_order": 2, "permutation": "(1,2)"})j"));
  scratch.write("own.txt", "(1,2,3,4), (1,3)");
  EXPECT_EQ(scratch.output("isotype characters symmetric:4 --subgroup 'Group([ (1,2,3,4), (1,3) ])'"),
            scratch.output("isotype characters own.txt"));
  EXPECT_TRUE(holds(scratch.run("isotype characters 8.3 --subgroup '[g1, g2]'").err, "read as a commutator"));
}

TEST(CharacterOperations, RefuseWithTheRemedy) {
  const Scratch scratch;
  const std::pair<std::string, std::string> cases[]{
      {"alternating:5 --decompose X6", "the rows are X.1 to X.5"},
      {"alternating:5 --decompose X0", "there is no X.0"},
      {"alternating:5 --decompose 'X2 +'", "expected a character"},
      {"alternating:5 --decompose 'symm(2, X2)'", "did you mean sym?"},
      {"alternating:5 --decompose 'sym(X2, 2)'", "as in sym(2, X3)"},
      {"alternating:5 --decompose cosets", "--subgroup"},
      {"alternating:5 --restrict 2", "--restrict needs a subgroup"},
      {"alternating:5 --decompose X2 --format csv", "page, json"},
      {"alternating:5 --subgroup '(1,2,3), (1,2)'", "permutation 2 is not in the group"},
      {"alternating:5 --subgroup '(1,2,6)'", "permutation 1 is not in the group"},
      {"alternating:5 --subgroup '(0,1,2)'", "there is no point 0"},
      {"alternating:5 --subgroup g3", "g3 is not a generator"},
      {"alternating:5 --subgroup g1 --decompose 'X2*Y2'", "write res(...) or ind(...)"},
      {"alternating:5 --subgroup g1 --decompose 'ind(X2)'", "ind takes a character of the subgroup"},
      {"alternating:5 --subgroup g1 --induce 1..999999999999", "the rows are Y.1 to Y.5"},
      {"8.3 --subgroup '(1,2)'", "write words in its generators"},
      {"8.3 --decompose perm", "not given by permutations"}};
  for (const auto& [words, message] : cases)
    expect_refusal(scratch, "isotype characters " + words + " -o out.json", message);
}

TEST(InfoCommand, SaysSimpleOnlyWithProof) {
  const Scratch scratch;
  EXPECT_TRUE(holds(scratch.output("echo '(1,2,3,4), (1,2)(6,8)' | isotype info -"), R"(
structure
  soluble, not nilpotent, not simple
  derived series of orders 48 > 12 > 4 > 1
  orbit of length 4: 1..4
  orbit of length 2: 6,8
)"));
  EXPECT_TRUE(holds(scratch.output("isotype info alternating:5 --format json"), R"(
 "soluble": false,
 "nilpotent": false,
 "simple": true,
 "derived_series": [60],
 "orbits": [[1, 2, 3, 4, 5]]
)"));
  // The alternating group on two orbits is simple, and the product of two is not. A prime power of points is no proof.
  scratch.write("diagonal.txt",
                "(1,2,3)(21,22,23), (1,2,3,4,5,6,7,8,9,10,11,12,13)(21,22,23,24,25,26,27,28,29,30,31,32,33)");
  EXPECT_TRUE(holds(scratch.output("isotype info diagonal.txt --format json"), R"("simple": true)"));
  EXPECT_TRUE(holds(scratch.output("isotype info psl:2,127 --format json"), R"("simple": null)"));
  EXPECT_TRUE(holds(scratch.output("isotype info psl:2,127"), "not known to be simple"));
  scratch.write("product.txt", "(1,2,3), (1,2,3,4,5,6,7), (11,12,13), (11,12,13,14,15,16,17)");
  EXPECT_TRUE(holds(scratch.output("isotype info product.txt --format json"), R"("simple": false)"));
}

TEST(DecomposeCommand, NamesRowsOnlyWhereTheTableIsCheap) {
  const Scratch scratch;
  EXPECT_TRUE(holds(scratch.output("echo '(1,2,3,4,5), (1,2,3)' | isotype decompose - --multiplicities"),
                    "  in `isotype characters`: 0 is X.1, 1 is X.4\n"));
  const std::string large =
      scratch.output("echo '(1,2,3,4,5,6,7,8,9,10,11,12), (1,2)' | isotype decompose - --format json");
  EXPECT_EQ(large.find("index"), std::string::npos);
}

}  // namespace
}  // namespace isotype::testing
