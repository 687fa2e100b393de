#include <gtest/gtest.h>

#include "catalog/load_group.hpp"
#include "formats/hdf5/hdf5_stamp.hpp"
#include "formats/results/irreps/irreps_output.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

namespace isotype {
namespace {

using testing::Scratch;

TEST(DenseOutput, JsonHasIntegersAndExactNumbers) {
  const std::string json = Scratch().output("isotype irreps alternating:4 --format json | tr -d ' \\n'");
  EXPECT_NE(json.find(R"({"degree":1,"dense":[[[1]],[[1]]]})"), std::string::npos) << json;
  EXPECT_NE(json.find(R"json([["E(3)^2"]])json"), std::string::npos) << json;
}

TEST(DenseOutput, ThePageNamesLongEntries) {
  const std::string page = Scratch().output("isotype irreps 168.42");
  EXPECT_TRUE(page.starts_with("order 168 classes 6 degrees 1^1 3^2 6^1 7^1 8^1\n"));
  EXPECT_NE(page.find("\n  z1 = "), std::string::npos) << page;
}

TEST(DenseOutput, GapFindsHomomorphismsWithEveryIrreducibleCharacter) {
  const Scratch scratch;
  if (scratch.run("command -v gap").status != 0) GTEST_SKIP() << "GAP is not installed";
  scratch.write("check.g", R"(r := ReadAsFunction("result.g")();;
maps := List(r.irreps, m -> GroupHomomorphismByImages(r.group, Group(m), r.generators, m));;
traces := List(maps, f -> List(ConjugacyClasses(r.group), c -> TraceMat(Image(f, Representative(c)))));;
Print(Set(traces) = Set(Irr(r.group), ValuesOfClassFunction), "\n"); QUIT;
)");
  EXPECT_EQ(scratch.output("isotype irreps alternating:5 --method brauer --format gap > result.g\n"
                           "gap -q -b --quitonbreak check.g < /dev/null"),
            "true\n");
}

TEST(DenseFile, ReadsBackWhatWasWritten) {
  const Scratch scratch;
  scratch.output("isotype irreps 120.5 -o irreps.h5 && isotype verify irreps.h5");
  EXPECT_TRUE(*formats::read_irreps_file(formats::Hdf5File::open(scratch.path("irreps.h5")))
                   .as<representations::DenseIrreps>() == representations::dense_irreps(*catalog::load_group("120.5")));
}

TEST(DenseFile, VerifyFindsWrongMatricesUnderRightChecksums) {
  const Scratch scratch;
  const groups::GroupPtr group = catalog::load_group("alternating:5");
  representations::DenseIrreps irreps = representations::dense_irreps(*group);
  irreps.irreps[3].matrices[0](1, 2) += 1;
  formats::write_irreps(*group, representations::IrrepSet(&irreps), {scratch.path("wrong.h5")});
  const testing::Outcome outcome = scratch.run("isotype verify wrong.h5");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_NE((outcome.out + outcome.err).find("irreducible 3"), std::string::npos);
}

TEST(DenseFile, FormatVersion1StillOpens) {
  const auto file = formats::Hdf5File::open(testing::source_path("tests/fixtures/dense-irreps-v1.h5"));
  EXPECT_EQ(formats::read_irreps_file(file).size(), 5U);
  EXPECT_TRUE(formats::broken_seals(file).empty());
  EXPECT_TRUE(formats::check_irreps_file(file).empty());
}

}  // namespace
}  // namespace isotype
