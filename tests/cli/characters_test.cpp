#include <gtest/gtest.h>

#include "formats/results/characters/table_file.hpp"
#include "support/errors.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::testing {
namespace {

TEST(CharactersCommand, ShowsAPageInGapsManner) {
  EXPECT_EQ(Scratch().output("isotype characters 21.1"), R"(order 21 classes 5 degrees 1^3 3^2

  3   1  1  1  .  .
  7   1  .  .  1  1

     1a 3a 3b 7a 7b
 3P  1a 1a 1a 7b 7a
 7P  1a 3a 3b 1a 1a

X.1   1  1  1  1  1
X.2   1  A /A  1  1
X.3   1 /A  A  1  1
X.4   3  .  .  B /B
X.5   3  .  . /B  B

A = E(3) = (-1+Sqrt(-3))/2
B = E(7)+E(7)^2+E(7)^4 = (-1+Sqrt(-7))/2

class     size  element  representative
1a           1        0  1
3a           7        7  g1
3b           7       14  g1^2
7a           3        1  g2
7b           3        3  g2^3

character  indicator  kernel order  field
X.1                +            21  Rationals
X.2                o             7  CF(3)
X.3                o             7  CF(3)
X.4                o             1  NF(7,[2])
X.5                o             1  NF(7,[2])
)");
}

TEST(CharactersCommand, BreaksAWideTableIntoBlocks) {
  const Scratch scratch;
  EXPECT_LE(std::stoi(scratch.output("isotype characters dihedral:6^4 --width 60 | wc -L")), 60);
  EXPECT_EQ(scratch.output("isotype characters cyclic:2^5 --width 1 | grep -c '^X.32 *-\\?1$'"), "32\n");
}

TEST(CharactersCommand, WritesJsonAndCsv) {
  const Scratch scratch;
  const std::string json = scratch.output("isotype characters cyclic:4 --format json");
  EXPECT_TRUE(holds(json, R"j({"prime": 2, "images": [0, 0, 1, 1]})j"));
  EXPECT_TRUE(holds(json, R"j("kernel_order": 1, "kernel": [0], "values": [1, -1, "E(4)", "-E(4)"]})j"));
  EXPECT_EQ(scratch.output("isotype characters cyclic:4 -o table.csv && cat table.csv"),
            R"j(row,indicator,kernel_order,field,1a,2a,4a,4b
representative,,,,0,2,1,3
size,,,,1,1,1,1
element_order,,,,1,2,4,4
2P,,,,1a,1a,2a,2a
X.1,1,4,"Rationals",1,1,1,1
X.2,0,1,"CF(4)",1,-1,E(4),(-E(4))
X.3,1,2,"Rationals",1,1,-1,-1
X.4,0,1,"CF(4)",1,-1,(-E(4)),E(4)
)j");
}

// Saved tables and spectra rest on the classes, the characters and their orders.
TEST(CharactersCommand, GivesTheTableOfEveryRelease) {
  const Scratch scratch;
  scratch.output("isotype characters 128.134 -o now.h5");
  const auto stored = formats::Hdf5File::open(source_path("tests/fixtures/characters-v1.h5"));
  EXPECT_TRUE(formats::check_character_file(stored).empty());
  const auto before = formats::read_character_file(stored);
  const auto now = formats::read_character_file(formats::Hdf5File::open(scratch.path("now.h5")));
  EXPECT_TRUE(now.classes == before.classes && now.power_maps == before.power_maps);
  EXPECT_TRUE(now.numbers == before.numbers && now.values == before.values);
}

TEST(CharactersCommand, WritesFilesInWhichVerifyFindsAChange) {
  const Scratch scratch;
  for (const std::string group : {"cyclic:1", "symmetric:5", "quaternion:32"}) {
    EXPECT_EQ(scratch.run("isotype characters " + group + " -o table.h5 && isotype verify table.h5").status, 0)
        << group;
  }
  const auto faults_after_change = [&](const std::string& dataset) {
    scratch.output("cp table.h5 changed.h5");
    auto file = formats::Hdf5File::open_to_change(scratch.path("changed.h5"));
    file.dataset(dataset).write(2, std::vector<std::uint64_t>{0});
    file.close();
    EXPECT_EQ(scratch.run("isotype verify changed.h5").status, 1) << dataset;
    return formats::check_character_file(formats::Hdf5File::open(scratch.path("changed.h5")));
  };
  for (const char* dataset : {"characters/values", "characters/conductor", "classes/size", "power_maps/images"}) {
    EXPECT_FALSE(faults_after_change(dataset).empty()) << dataset;
  }
}

TEST(CharactersCommand, RefusesATableBeyondMemoryWithItsSize) {
  const Scratch scratch;
  expect_refusal(scratch, "isotype characters cyclic:1009^2 -o table.json", "1018081 x 1018081");
  EXPECT_TRUE(scratch.files().empty());
}

// GAP finds the table again from nothing but the group and the representatives, by Dixon-Schneider.
TEST(CharactersCommand, GivesGapTheTableThatGapFinds) {
  const Scratch scratch;
  scratch.write("s3.csv", "1,0,4,5,2,3\n0,1,2,3,4,5\n3,2,1,0,5,4\n2,3,5,4,1,0\n5,4,0,1,3,2\n4,5,3,2,0,1\n");
  const std::vector<std::string> groups{
      "cyclic:1", "128.134", "affine:7", "54.5", "alternating:5", "s3.csv", "'cyclic:2*symmetric:3'"};
  std::string expected;
  for (std::size_t k = 0; k < groups.size(); ++k) {
    scratch.output(fmt::format("isotype characters {} -o {}.g", groups[k], k));
    expected += "true true true true\n";
  }
  scratch.write("check.g", fmt::format("last_file := {};\n", groups.size() - 1) + R"(
for k in [0 .. last_file] do
  given := ReadAsFunction(Concatenation(String(k), ".g"))();
  fresh := Group(given.generators, One(given.group));
  representatives := List(ConjugacyClasses(given.table), Representative);
  classes := List(representatives, x -> ConjugacyClass(fresh, x));
  found := List(IrrDixonSchneider(fresh), chi -> List(representatives, x -> x ^ chi));
  Print(Set(found) = Set(Irr(given.group), ValuesOfClassFunction), " ",
        List(classes, Size) = SizesConjugacyClasses(given.table), " ",
        ForAll(PrimeDivisors(Size(fresh)),
               p -> PowerMap(given.table, p) = List(representatives, x -> PositionProperty(classes, c -> x ^ p in c))),
        " ", IsInternallyConsistent(given.table), "\n");
od;
QUIT;
)");
  EXPECT_EQ(scratch.output("gap -q -b -A --quitonbreak check.g < /dev/null"), expected);
}

TEST(GraphCommand, WritesLevelsAndActionsAsJson) {
  const std::string json = Scratch().output("isotype graph dihedral:6 --format json | tr -d ' \\n'");
  EXPECT_TRUE(holds(json, R"("chief_series":[1,3],"levels":[[{"degree":1,"below":[]}],)"));
  EXPECT_TRUE(holds(json, R"([{"degree":1,"below":[0]},{"degree":1,"below":[0]},{"degree":2,"below":[1,2]}]])"));
  EXPECT_TRUE(holds(json, R"([{"generator":3,"images":[0,2,1]}],[]])"));
}

TEST(GraphCommand, DrawsEveryNodeUnlessItSaysThatItMerges) {
  const Scratch scratch;
  EXPECT_FALSE(holds(scratch.output("isotype graph 128.134 --format svg"), "merged"));
  EXPECT_EQ(scratch.output("isotype graph 128.134 --format dot | grep -c '^    n'"), "72\n");
  for (const std::string format : {"svg", "dot"}) {
    const std::string wide = scratch.output("isotype graph sylow:2,16 --format " + format);
    EXPECT_TRUE(holds(wide, "Like nodes are merged"));
    EXPECT_TRUE(holds(wide, " ×63"));
  }
  EXPECT_TRUE(holds(scratch.output("isotype graph sylow:2,16 --format svg --merge never"), "X.230"));
}

TEST(GraphCommand, KeepsUsersTextAsText) {
  const Scratch scratch;
  const std::string name = R"( --name $'<b>"&\\\x01\xff é')";
  EXPECT_TRUE(holds(scratch.output("isotype graph 8.3 --format svg" + name), R"(&lt;b&gt;&quot;&amp;\?? é<)"));
  EXPECT_TRUE(holds(scratch.output("isotype graph 8.3 --format dot" + name), R"(<b>\"&amp;\\?? é\n)"));
}

TEST(GraphCommand, RefusesAGroupThatIsNotSupersolvable) {
  expect_refusal(Scratch(), "isotype graph symmetric:4", "not supersolvable");
}

TEST(MultiplyCommand, ReadsPairsAsPeopleSaveThem) {
  const Scratch scratch;
  for (const char* text : {"4 1\n1 4\n", "\xef\xbb\xbfleft,right\r\n\"4\",\"1\"\r\n\r\n1,4,\r\n",
                           "right,left\n1,4\n4,1", "Right factor;Left factor\n1;4\n4;1",
                           "sep=;\nMy pairs\n\na;b\n4;1\n1;4", "# pairs\n4.0e+00\t1.0  // s r\n[1, 4],\n"}) {
    scratch.write("pairs", text);
    for (const std::string method : {"auto", "dft", "collect"}) {
      EXPECT_EQ(scratch.output("isotype multiply dihedral:8 pairs --method " + method), "5\n7\n") << text;
    }
  }
  EXPECT_EQ(scratch.output("echo 1 4 | isotype multiply dihedral:8 - --names"), "7\ts*r^3\n");
  EXPECT_EQ(scratch.output("echo 1 2 | isotype multiply symmetric:4 - --names --method dft"), "3\t(2,3,4)\n");
}

TEST(MultiplyCommand, EvaluatesWords) {
  const Scratch scratch;
  scratch.write("words",
                "r s\nr^s\n[r, s]\n# a comment\n\n(s·r)^-1\nr^(-1000000000000000000000001)\n#5*#1 # c\n1\nsrs\n");
  const std::string expected = "9\ts*r^4\n4\tr^4\n3\tr^3\n6\ts*r\n4\tr^4\n6\ts*r\n0\t1\n4\tr^4\n";
  EXPECT_EQ(scratch.output("isotype multiply dihedral:10 --words words --method dft"), expected);
  EXPECT_EQ(scratch.output("isotype multiply dihedral:10 --words words --method collect"), expected);
  EXPECT_EQ(scratch.output("isotype multiply symmetric:5 --word 'g2^g1' | cut -f2"), "(2,3)\n");
}

TEST(MultiplyCommand, RefusesWithThePlace) {
  const Scratch scratch;
  const auto pairs = [](const std::string& text) { return "printf '" + text + "' | isotype multiply 8.3 - -o out"; };
  expect_refusal(scratch, pairs("1 2\\n3 8\\n"), "line 2");
  expect_refusal(scratch, pairs("1 2\\n-3 1\\n"), "0 to 7");
  expect_refusal(scratch, pairs("#DIV/0!,2\\n1,2\\n"), "line 1");
  expect_refusal(scratch, pairs("NaN,NaN\\n1,2\\n"), "line 1");
  expect_refusal(scratch, pairs("1 2.5\\n"), "2.5");
  expect_refusal(scratch, pairs("1 2 3\\n"), "has 3 entries");
  expect_refusal(scratch, pairs("g1 g2\\n"), "--words");
  expect_refusal(scratch, pairs(""), "empty");
  const auto word = [](const std::string& text) { return "isotype multiply 8.3 -o out --word '" + text + "'"; };
  expect_refusal(scratch, word("g1*g11"), "g11 is not a generator");
  expect_refusal(scratch, word("(g1*g2"), "line 1: expected ')' at the end");
  expect_refusal(scratch, word("g1^"), "expected a generator at the end");
  expect_refusal(scratch, word("g1)"), "expected the end of the word at ')'");
  expect_refusal(scratch, word("#N/A"), "#N/A is not an element number");
  expect_refusal(scratch, word("#8"), "0 to 7");
  expect_refusal(scratch, word(std::string(100000, '(')), "limit of 200");
  expect_refusal(scratch, "isotype multiply 8.3", "give one of");
  EXPECT_TRUE(scratch.files().empty());
}

}  // namespace
}  // namespace isotype::testing
