#include <gtest/gtest.h>

#include "tests/support/scratch.hpp"

namespace isotype::testing {
namespace {

TEST(LeastFieldsCommand, FilesKeepTheMatricesAndTheirNames) {
  const Scratch scratch;
  for (const std::string choice : {"sl:2,5 --basis least-field", "sl:2,5 --field rational", "M22 --max-degree 21",
                                   "symmetric:9 --irrep 2", "alternating:5 --irrep 1,4"}) {
    const std::string group = choice.substr(0, choice.find(' '));
    scratch.output("isotype irreps " + choice + " --verify -o set.h5 && isotype verify set.h5");
    EXPECT_EQ(scratch.output("isotype irreps " + group + " --from set.h5 --verify --format json"),
              scratch.output("isotype irreps " + choice + " --format json"));
  }
  expect_refusal(scratch, "isotype irreps 60.4 --from set.h5", "another group");
}

TEST(LeastFieldsCommand, GapAgreesWithMatricesIndicesAndDecompositions) {
  const Scratch scratch;
  scratch.write("check.g", R"g(
    for file in ["least.g", "rational.g"] do
      r := ReadAsFunction(file)();
      Print(ForAll(r.irreps, m -> GroupHomomorphismByImages(r.group, Group(m), r.generators, m) <> fail), " ");
    od;
    Print(ReadAsFunction("table.g")().schurIndices, " ");
    d := ReadAsFunction("parts.g")();;
    Print(d.basis * PermutationMat((1,2,3,4,5), 5) / d.basis = DirectSumMat(List(d.constituents, c -> c[1])), " ", d.degrees, "\n");
    QUIT;)g");
  EXPECT_EQ(scratch.output(R"sh(
    isotype irreps sl:2,3 --basis least-field --format gap > least.g
    isotype irreps sl:2,3 --field rational --format gap > rational.g
    isotype characters quaternion:8 --schur --verify --format gap > table.g
    echo '(1,2,3,4,5)' | isotype decompose - --field rational --verify --format gap > parts.g
    gap -q -b check.g < /dev/null)sh"),
            "true true [ 1, 1, 1, 1, 2 ] true [ 1, 4 ]\n");
}

TEST(LeastFieldsCommand, ARefusalNamesARequestThatWorks) {
  const Scratch scratch;
  expect_refusal(scratch, "isotype irreps M24 --basis least-field", "try --max-degree 990");
  expect_refusal(scratch, "isotype irreps M24", "--max-degree");
  expect_refusal(scratch, "isotype irreps M11 --basis unitary --verify", "floating point");
  expect_refusal(scratch, "echo '[[[E(3)]]]' | isotype decompose - --field rational", "--basis least-field");
  expect_refusal(scratch, "echo 1 2 | isotype fft cyclic:2 - --basis least-field", "unitary");
}

}  // namespace
}  // namespace isotype::testing
