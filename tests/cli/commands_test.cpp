// info, elements, irreps, and what all commands share.

#include <gtest/gtest.h>

#include <sstream>

#include "formats/results/irreps/irreps_output.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::testing {
namespace {

TEST(CommandLine, EveryCommandsHelpHasAnExample) {
  const Scratch scratch;
  std::istringstream names(scratch.output("isotype --help | sed -n '/^Commands:/,/^$/p' | grep '^  ' | cut -c3-18"));
  int count = 0;
  for (std::string name; std::getline(names, name); ++count) {
    EXPECT_TRUE(holds(scratch.output("isotype " + name + " --help"), "Example:\n  ")) << name;
  }
  EXPECT_GE(count, 15);
}

TEST(CommandLine, RefusesWithTheCauseAndLeavesNoOutput) {
  const std::vector<std::pair<std::string, std::string>> refusals{
      {"ireps 8.3", "did you mean irreps?"},
      {"catalog imprt", "did you mean catalog import?"},
      {"irreps 8.3 --fromat json", "did you mean --format?"},
      {"irreps 8.3 --format jsno", "did you mean json?"},
      {"irreps 8.3 --format hdf5", "add -o"},
      {"irreps 8.3 -o out.svg", "does not write svg"},
      {"irreps 8.3 --threads -1 -o out.json", "--threads -1"},
      {"irreps 8.3 --method brauer --field 3", "does not go with"},
      {"irreps 8.3 -o missing/out.json", "cannot write missing/out.json"},
      {"irreps cyclic:2^60 -o out.h5", "too large"},
      {"irreps", "GROUP"},
      {"info 8.3 8.4", "8.4"}};
  const Scratch scratch;
  for (const auto& [words, cause] : refusals) {
    const Outcome outcome = scratch.run("isotype " + words);
    EXPECT_EQ(outcome.status, 2) << words;
    EXPECT_TRUE(holds(outcome.err, cause)) << words << ": " << outcome.err;
    EXPECT_EQ(outcome.out, "") << words;
  }
  EXPECT_EQ(scratch.files(), std::vector<std::string>());
}

TEST(CommandLine, AFailedWriteKeepsTheOldFile) {
  const Scratch scratch;
  for (const std::string name : {"out.json", "out.h5"}) {
    scratch.write(name, "old");
    EXPECT_EQ(scratch.run("ulimit -f 4; isotype irreps sylow:2,16 -o " + name).status, 1);
    EXPECT_EQ(scratch.read(name), "old");
  }
  EXPECT_EQ(scratch.files(), (std::vector<std::string>{"out.h5", "out.json"}));
  EXPECT_EQ(scratch.run("isotype irreps 8.3 >/dev/full").status, 1);
}

TEST(Info, GivesTheChiefSeriesFromTheBottomUp) {
  const std::string json = Scratch().output("isotype info affine:7 --format json");
  EXPECT_TRUE(holds(json, R"("supersolvable": true)")) << json;
  EXPECT_TRUE(holds(json, R"("chief_series": [1, 14, 7])")) << json;
  EXPECT_TRUE(holds(Scratch().output("isotype info 12.3"), "not supersolvable"));
}

TEST(Elements, AreListedByNumber) {
  EXPECT_EQ(Scratch().output("isotype elements dihedral:6"), "0\t1\n1\tr\n2\tr^2\n3\ts\n4\ts*r\n5\ts*r^2\n");
}

TEST(IrrepsCommand, PrintsMonomialMatricesAsJson) {
  const std::string json =
      Scratch().output("isotype irreps dihedral:6 -o out.json && $PYTHON -m json.tool --compact out.json");
  EXPECT_TRUE(holds(json, R"("format_version":1)"));
  EXPECT_TRUE(holds(
      json, R"({"degree":2,"monomial":[{"columns":[1,0],"exponents":[0,0]},{"columns":[0,1],"exponents":[2,4]}]})"))
      << json;
}

TEST(IrrepsCommand, GapLoadsTheMatricesAsIrreducibles) {
  const Scratch scratch;
  scratch.write("table.csv", "1,0\n0,1\n");
  scratch.write("check.g", R"(for name in ["a.g", "b.g", "c.g", "d.g"] do
    r := ReadAsFunction(name)();;
    maps := List(r.irreps, m -> GroupHomomorphismByImages(r.group, Group(m), r.generators, m));;
    found := List(maps, f -> List(ConjugacyClasses(r.group), c -> TraceMat(Image(f, Representative(c)))));;
    Print(Size(r.group), " ", Set(found) = Set(IrrDixonSchneider(r.group), ValuesOfClassFunction), "\n"); od;
    QUIT;
  )");
  EXPECT_EQ(scratch.output("isotype irreps quaternion:24 -o a.g; isotype irreps 100.12 -o b.g\n"
                           "isotype irreps 'symmetric:3*cyclic:4' -o c.g; isotype irreps table.csv -o d.g\n"
                           "gap -q -b check.g"),
            "24 true\n100 true\n24 true\n2 true\n");
}

TEST(IrrepsFile, OfVersion1OpensWhole) {
  const auto file = formats::Hdf5File::open(source_path("tests/fixtures/irreps-v1.h5"));
  EXPECT_EQ(degree_pattern(formats::read_irreps_file(file).degree_classes()), "1^4 4^6");
  EXPECT_EQ(formats::check_irreps_file(file), std::vector<std::string>());
}

TEST(IrrepsFile, AChangedEntryBreaksItsLaws) {
  const Scratch scratch;
  scratch.output(
      "isotype irreps 128.134 -o a.h5 && isotype verify a.h5 && isotype irreps cyclic:1 -o b.h5 && isotype verify "
      "b.h5");
  scratch.output(R"sh($PYTHON -c "import h5py; h5py.File('a.h5', 'r+')['exponents'][20, 1] ^= 1")sh");
  EXPECT_EQ(formats::check_irreps_file(formats::Hdf5File::open(scratch.path("a.h5"))).size(), 1U);
  EXPECT_EQ(scratch.run("isotype verify a.h5").status, 1);
}

}  // namespace
}  // namespace isotype::testing
