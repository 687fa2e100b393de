#include <gtest/gtest.h>

#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::testing {
namespace {

Outcome run_in_gap(const std::string& statements) {
  const Scratch scratch;
  scratch.write("check.g", "Read(\"" + source_path("src/gap/isotype.g") + "\");\n" + statements + "\nQUIT;\n");
  return scratch.run("gap -q -b check.g < /dev/null");
}

TEST(GapFunction, ReturnsTheIrreduciblesOfEveryKindOfGroup) {
  const Outcome outcome = run_in_gap(R"(
    IsHomomorphism := function(f)
      local images;
      images := MappingGeneratorsImages(f);
      return GroupHomomorphismByImages(Source(f), Range(f), images[1], images[2]) <> fail;
    end;;
    Check := function(G)
      local reps, characters;
      reps := IsotypeIrreducibleRepresentations(G);
      characters := List(reps, f -> List(ConjugacyClasses(G), c -> TraceMat(Representative(c) ^ f)));
      Print(ForAll(reps, f -> Source(f) = G and IsHomomorphism(f)) and
            SortedList(characters) = SortedList(List(Irr(G), ValuesOfClassFunction)), " ");
    end;;
    F := FreeGroup(2);;
    Perform([SmallGroup(128, 134), SmallGroup(24, 12), DerivedSubgroup(SmallGroup(48, 29)), AlternatingGroup(5),
             Group((3, 7, 9), (), (3, 7)), SL(2, 3), F / [F.1^2, F.2^5, (F.1 * F.2)^2], TrivialGroup(), Group(())], Check);
    reps := IsotypeIrreducibleRepresentations(SmallGroup(21, 1), GF(2));;
    Print(ForAll(reps, IsHomomorphism), " ", List(reps, f -> DimensionOfMatrixGroup(Range(f))), "\n");)");
  EXPECT_EQ(outcome.out, "true true true true true true true true true true [ 1, 2, 3, 3 ]\n") << outcome.err;
}

TEST(GapFunction, PassesARefusalOn) {
  const Outcome outcome = run_in_gap("IsotypeIrreducibleRepresentations(CyclicGroup(4), 6);");
  EXPECT_NE(outcome.err.find("isotype: "), std::string::npos) << outcome.err;
  EXPECT_NE((outcome.out + outcome.err).find("status 2"), std::string::npos) << outcome.out;
}

}  // namespace
}  // namespace isotype::testing
