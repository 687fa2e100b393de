#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "tests/support/scratch.hpp"

namespace isotype::testing {
namespace {

TEST(ModularCommands, GapLiftsTheMatricesToTheBrauerTableAndFindsItsBlocks) {
  const Scratch scratch;
  scratch.write("check.g", R"(
    Check := function(k)
      local r, b, maps, classes;
      r := ReadAsFunction(Concatenation(String(k), "-irreps.g"))();
      b := ReadAsFunction(Concatenation(String(k), "-table.g"))();
      maps := List(r.irreps, m -> GroupHomomorphismByImages(r.group, Group(m), r.generators, m));
      classes := List(ConjugacyClasses(b.table){GetFusionMap(b.brauerTable, b.table)}, Representative);
      Print(List(maps, f -> List(classes, g -> BrauerCharacterValue(g ^ f))) = Irr(b.brauerTable), " ",
            DecompositionMatrix(b.brauerTable) = b.decompositionMatrix, " ",
            PrimeBlocks(b.table, Characteristic(r.field)).defect, "\n");
    end;;
    Perform([1 .. 3], Check);
    QUIT;
  )");
  EXPECT_EQ(scratch.output(R"(
    both() {
      isotype irreps $2 --field $3 --absolute --verify -o $1-irreps.g
      isotype characters $2 --modulo $3 --verify -o $1-table.g
    }
    both 1 psl:2,8 2; both 2 psl:2,11 3; both 3 gl:2,3 3
    gap -q -b --quitonbreak check.g </dev/null)"),
            "true true [ 3, 0 ]\ntrue true [ 1, 1, 0, 0 ]\ntrue true [ 1, 1, 0, 0 ]\n");
}

TEST(ModularCommands, GapFindsTheSameCompositionFactors) {
  const Scratch scratch;
  EXPECT_EQ(scratch.output(R"(
    cat > check.g <<'END'
    given := List([[[Z(4), 0], [0, Z(4)^2]], [[1, 1], [1, 0]]] * Z(2), m -> KroneckerProduct(m, KroneckerProduct(m, m)));;
    PrintTo("given.g", given);
    Exec("isotype decompose given.g --field 16 --verify -o factors.g");
    r := ReadAsFunction("factors.g")();;
    theirs := MTX.CollectedFactors(GModuleByMats(given, r.field));;
    Print(List(r.constituents, m -> First(theirs, f -> MTX.IsEquivalent(f[1], GModuleByMats(m, r.field)))[2]) =
          r.multiplicities, " ", Length(theirs) = Length(r.constituents), " ", r.multiplicities, "\n");
    QUIT;
END
    gap -q -b --quitonbreak check.g </dev/null)"),
            "true true [ 2, 1 ]\n");
}

TEST(ModularCommands, ExactNumbersAreReducedByTheConwayRoot) {
  const Scratch scratch;
  scratch.write("turn.json", R"json({"generators": [[["E(3)", "1/5"], [0, "E(12)^4"]]]})json");
  const auto result = nlohmann::json::parse(scratch.output("isotype decompose turn.json --field 4 --format json"));
  EXPECT_EQ(result["format"], "isotype-composition-factors");
  ASSERT_EQ(result["constituents"].size(), 1);
  EXPECT_EQ(result["constituents"][0]["multiplicity"], 2);
  EXPECT_EQ(result["constituents"][0]["dense"].dump(), "[[[2]]]");
  expect_refusal(scratch, "isotype decompose turn.json --field 2", "2^2");
  expect_refusal(scratch, "isotype decompose turn.json --field 25", "denominator");
  expect_refusal(scratch, "isotype decompose turn.json --field 4 --seed 1", "does not go with");
}

TEST(ModularCommands, TheBrauerTableComesAsJsonAndCsv) {
  const Scratch scratch;
  const auto table = nlohmann::json::parse(scratch.output("isotype characters symmetric:4 --modulo 2 --format json"));
  EXPECT_EQ(table["ordinary_classes"].dump(), "[0,3]");
  EXPECT_EQ(table["characters"][1]["values"].dump(), "[2,-1]");
  EXPECT_EQ(table["decomposition_matrix"].dump(), "[[1,0],[1,0],[0,1],[1,1],[1,1]]");
  EXPECT_EQ(table["blocks"][0]["defect"], 3);
  EXPECT_TRUE(
      holds(scratch.output("isotype characters symmetric:4 --modulo 2 --format csv"), "Y.2,1,3,0,0,1,1,1,2,-1\n"));
  expect_refusal(scratch, "isotype characters symmetric:4 --modulo 4", "not a prime");
  expect_refusal(scratch, "isotype characters symmetric:4 --modulo 2 -o table.h5", "json");
  expect_refusal(scratch, "isotype characters symmetric:4 --modulo 2 --decompose perm", "does not go with");
}

TEST(ModularCommands, AStoredSetProvesItselfAndKnowsItsGroup) {
  const Scratch scratch;
  EXPECT_EQ(scratch.output(R"(
    isotype irreps symmetric:5 --field 2 --absolute -o absolute.h5 && isotype verify absolute.h5 >&2
    isotype irreps symmetric:5 --field 9 -o irreps.h5 && isotype verify irreps.h5 >&2
    isotype irreps symmetric:5 --field 9 --from irreps.h5 --verify --format summary)"),
            "order 120 irreps 5 degrees 1^2 4^2 6^1\n");
  expect_refusal(scratch, "isotype irreps sl:2,5 --field 9 --from irreps.h5", "another group");
}

}  // namespace
}  // namespace isotype::testing
