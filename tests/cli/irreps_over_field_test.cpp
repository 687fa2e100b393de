#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "formats/hdf5/hdf5_stamp.hpp"
#include "formats/results/irreps/irreps_output.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

namespace isotype {
namespace {

using nlohmann::json;
using testing::Scratch;

TEST(IrrepsOverField, ThePageShowsTheWedderburnDecompositionAndTheModulus) {
  const std::string page = Scratch().output("isotype irreps metacyclic:7,9,2 --field 4");
  EXPECT_TRUE(
      page.starts_with("order 63 irreps 11 degrees 1^3 3^8\n"
                       "GF(4)[G] = 3 x GF(4) + 2 x GF(64) + 6 x M3(GF(4))\n"
                       "GF(4): polynomials in z over GF(2) modulo z^2+z+1, the Conway polynomial\n"))
      << page;
}

TEST(IrrepsOverField, ASplittingFieldOfAThousandDegreesIsNoObstacle) {
  EXPECT_EQ(Scratch().output("isotype irreps cyclic:1019 --field 2 --format summary"),
            "order 1019 irreps 2 degrees 1^1 1018^1\n");
}

TEST(IrrepsOverField, JsonHasEncodedEntriesOrListsOfCoefficients) {
  const Scratch scratch;
  const json split = json::parse(scratch.output("isotype irreps cyclic:3 --field 2^2 --format json"));
  EXPECT_EQ(split["field"], json::parse(R"({"p": 2, "degree": 2, "modulus": [1, 1, 1], "conway": true})"));
  EXPECT_EQ(split["irreps"][2]["dense"], json::parse("[[[3]]]"));

  const json absolute = json::parse(scratch.output("isotype irreps cyclic:3 --field 2 --absolute --format json"));
  EXPECT_EQ(absolute["irreps"][0]["dense"], json::parse("[[[[1]]]]"));
  EXPECT_EQ(absolute["irreps"][2]["dense"], json::parse("[[[[1, 1]]]]"));
  EXPECT_EQ(absolute["irreps"][2]["field"], split["field"]);
  EXPECT_EQ(absolute["irreps"][2]["character_field_degree"], 2);
}

TEST(IrrepsOverField, GapFindsHomomorphismsOntoDistinctIrreducibleModules) {
  const Scratch scratch;
  scratch.write("check.g", R"(
    for name in ["1.g", "2.g", "3.g", "4.g", "5.g", "6.g"] do
      r := ReadAsFunction(name)();
      relators := RelatorsOfFpGroup(Image(IsomorphismFpGroupByGenerators(r.group, r.generators)));
      free := GeneratorsOfGroup(FamilyObj(relators[1])!.freeGroup);
      modules := List([1 .. Length(r.irreps)], k -> GModuleByMats(r.irreps[k], r.fields[k]));
      Print(ForAll(r.irreps, m -> ForAll(relators, w -> IsOne(MappedWord(w, free, m)))), " ",
            Size(r.field), " ", Length(r.irreps));
      if Size(r.field) < 100 then
        Print(" ", ForAll(modules, MTX.IsIrreducible), " ", Number(modules, MTX.IsAbsolutelyIrreducible), " ",
              ForAll(Combinations([1 .. Length(modules)], 2),
                     p -> r.fields[p[1]] <> r.fields[p[2]] or not MTX.IsEquivalent(modules[p[1]], modules[p[2]])));
      fi;
      Print("\n");
    od;
    QUIT;
  )");
  EXPECT_EQ(scratch.output(R"(
    isotype irreps quaternion:16 --field 3 -o 1.g
    isotype irreps metacyclic:7,9,2 --field 4 -o 2.g
    isotype irreps quaternion:20 --field 3 --absolute -o 3.g
    isotype irreps symmetric:3 --field 1000003^2 -o 4.g
    isotype irreps quaternion:8 --field 2305843009213693951 -o 5.g
    isotype irreps dihedral:14 --field 1000000021 --absolute -o 6.g
    gap -q -b --quitonbreak check.g </dev/null)"),
            "true 3 6 true 5 true\ntrue 4 11 true 9 true\ntrue 3 8 true 8 true\n"
            "true 1000006000009 3\ntrue 2305843009213693951 5\ntrue 1000000021 5\n");
}

TEST(IrrepsOverField, AFileHoldsTheMatricesOfTheJsonAndVerifies) {
  const Scratch scratch;
  for (const std::string work : {"quaternion:16 --field 27", "dihedral:22 --field 65537 --absolute",
                                 "cyclic:1 --field 2", "symmetric:3 --field 9223372036854775783"}) {
    SCOPED_TRACE(work);
    scratch.output("isotype irreps " + work + " -o irreps.h5 && isotype verify irreps.h5");
    const json printed = json::parse(scratch.output("isotype irreps " + work + " --format json"));
    std::vector<std::uint64_t> numbers;
    const auto collect = [&](const auto& again, const json& value) -> void {
      if (value.is_number()) return numbers.push_back(value.get<std::uint64_t>());
      for (const json& part : value) again(again, part);
    };
    for (const json& irrep : printed["irreps"]) collect(collect, irrep["dense"]);
    EXPECT_EQ(formats::Hdf5File::open(scratch.path("irreps.h5")).read<std::uint64_t>("entries"), numbers);
  }
}

TEST(IrrepsOverField, VerifyFindsAChangedEntryEvenUnderNewChecksums) {
  const Scratch scratch;
  for (const std::uint64_t change : {1, 200}) {
    scratch.output("isotype irreps quaternion:8 --field 3 -o irreps.h5");
    formats::Hdf5File file = formats::Hdf5File::open_to_change(scratch.path("irreps.h5"));
    const std::vector<std::uint64_t> entries = file.read<std::uint64_t>("entries");
    file.dataset("entries").write(entries.size() - 1, std::vector{change == 1 ? (entries.back() + 1) % 3 : change});
    formats::seal(file);
    file.close();
    const testing::Outcome outcome = scratch.run("isotype verify irreps.h5");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_NE((outcome.out + outcome.err).find(change == 1 ? "break a relation" : "/entries"), std::string::npos);
  }
}

TEST(IrrepsOverField, AFileOfTheFirstFormatStaysReadable) {
  const auto file = formats::Hdf5File::open(testing::source_path("tests/fixtures/field-irreps-v1.h5"));
  EXPECT_EQ(degree_pattern(formats::read_irreps_file(file).degree_classes()), "1^3 3^2");
  EXPECT_EQ(formats::check_irreps_file(file), std::vector<std::string>());
}

TEST(IrrepsOverField, RefusalsNameTheReasonAndLeaveNothingBehind) {
  const Scratch scratch;
  for (const auto& [words, reason] : {std::pair{"symmetric:4 --field 2 --irrep 2", "no irreducible 2"},
                                      {"cyclic:3 --field 10", "not a prime power"},
                                      {"cyclic:3 --field 2^63", "below 2^63"},
                                      {"cyclic:3 --absolute", "needs --field"},
                                      {"mathieu:24 --field 5", "--max-degree gives the smaller ones"},
                                      {"sylow:2,32^2 --field 3", "memory"}}) {
    const testing::Outcome outcome = scratch.run(std::string("isotype irreps -o out.h5 ") + words);
    EXPECT_EQ(outcome.status, 2) << words;
    EXPECT_NE(outcome.err.find(reason), std::string::npos) << outcome.err;
  }
  EXPECT_TRUE(scratch.files().empty());
}

}  // namespace
}  // namespace isotype
