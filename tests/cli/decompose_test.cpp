#include <gtest/gtest.h>

#include "tests/support/scratch.hpp"

namespace isotype::testing {
namespace {

TEST(DecomposeCommand, EveryFormOfOneRepresentationGivesOneResult) {
  const Scratch scratch;
  scratch.write("clean.json", R"({"generators": [[[0,1,0],[0,0,1],[1,0,0]], [[0,1,0],[1,0,0],[0,0,1]]]})");
  const std::string expected = scratch.output("isotype decompose clean.json --format json");
  EXPECT_EQ(scratch.output("isotype decompose clean.json --format summary"), "degree 3 constituents 1x1 2x1\n");
  for (const char* form : {
           "(1,2,3)\n(1,2)\n",
           "[[2,3,1],[2,1,3]]",
           R"({"a\"": "]", /* b */ "generators": [[[0,E(1),0],[0,0,"3\/3"],["\u2212\u22121",0,0]], // c
               [[0,1,0],[1,0,0],[0,0,1]]]})",
           "```json\n{\"generators\": [[[0,1,0],[0,0,1],[1,0,0],], [[0,1,0],[1,0,0],[0,0,1]]],}\n```\n",
           R"x({"generators": ["(1,2,3)", "(1,2)"]})x",
           R"({"generators": [[1,2,0], [1,0,2]]})",
           "\xEF\xBB\xBF{\"note\": {\"a\": [1]}, \"field\": null,\r\n\"generators\": "
           "[[[0.0,1.0,-0.0],[0,0,\"2/2\"],[1,0,0]],\r\n[[0,1,0],[1,0,0],[0,0,1]]]}",
           "# from GAP\ng := Group([ [ [ 0, 1, 0 ], [ 0, 0, -E(3)-E(\\\n3)^2 ], [ 1, 0, 0 ] ], \n  [ [ 0, 1, 0 ], [ 1, "
           "0, 0 ], [ 0, 0, 1 ] ] ]);;\n",
       }) {
    scratch.write("form.txt", form);
    EXPECT_EQ(scratch.output("isotype decompose - --format json < form.txt"), expected) << form;
  }
}

TEST(DecomposeCommand, WritesTheDocumentedKeys) {
  const Scratch scratch;
  EXPECT_EQ(scratch.output("echo '(1,2)' | isotype decompose - -o out.json && cat out.json"), R"({
 "format": "isotype-decomposition",
 "format_version": 1,
 "degree": 2,
 "words": [],
 "constituents": [
  {"degree": 1, "multiplicity": 1, "traces": [1], "dense": [[[1]]], "index": 0},
  {"degree": 1, "multiplicity": 1, "traces": [-1], "dense": [[[-1]]], "index": 1}],
 "basis": [[1, 1], [1, -1]]
}
)");
  scratch.write("thrice.txt", "(1,2,3)(4,5,6)(7,8,9), (1,2)(4,5)(7,8)");
  const std::string tree = scratch.output("isotype decompose thrice.txt --method tree --format json");
  EXPECT_NE(tree.find(R"("field": "y^3)"), std::string::npos);
  EXPECT_NE(tree.find(R"("subspace")"), std::string::npos);
  EXPECT_EQ(tree.find(R"("basis")"), std::string::npos);
  EXPECT_EQ(scratch.output("isotype decompose thrice.txt --multiplicities --format json").find("dense"),
            std::string::npos);
}

TEST(DecomposeCommand, KeepsLargeIntegersExact) {
  const Scratch scratch;
  scratch.write("large.json", R"({"generators": [[[1, 123456789012345678901234567890], [0, -1]]]})");
  EXPECT_NE(
      scratch.output("isotype decompose large.json --format json").find(R"([1, "61728394506172839450617283945"])"),
      std::string::npos);
}

TEST(DecomposeCommand, RefusesWithTheCauseAndLeavesNoOutput) {
  const Scratch scratch;
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"", "empty"},
           {"{}", "no \"generators\""},
           {R"({"generators": []})", "empty"},
           {R"({"generators": [[[1]]], "generators": [[[1]]]})", "twice"},
           {R"({"generators": [[[0, 1], [1, 0]], [[1]]]})", "generator 2, row 1 has length 1"},
           {R"({"generators": [[[0, 1]]]})", "square"},
           {R"({"generators": [[[1]], [2, 1]]})", "mix"},
           {"{\"generators\":\n[[[1] [1]]]}", "line 2: expected ','"},
           {R"({"generators": [[[1]])", "ends too early"},
           {R"({"generators": [[[1, 0], [0, 0.7071]]]})", "row 2, column 2"},
           {R"({"generators": [[["1/0"]]]})", "division by zero"},
           {R"({"generators": [[[1]]], "field": "x^2-4"})", "reducible"},
           {R"({"generators": [[[1]]], "field": "x^40-2"})", "limit"},
           {R"({"generators": )" + std::string(100'000, '['), "nested"},
           {R"({"other": )" + std::string(100'000, '['), "nested"},
           {"(1,50000)", "limit of 10000"},
           {"[[[1,1],[0,1]]]", "infinite order"}}) {
    scratch.write("in.json", text);
    const Outcome outcome = scratch.run("isotype decompose in.json -o out.json");
    EXPECT_EQ(outcome.status, 2) << text.substr(0, 60);
    EXPECT_NE(outcome.err.find(cause), std::string::npos) << outcome.err;
    EXPECT_EQ(scratch.files(), std::vector<std::string>{"in.json"});
  }
}

}  // namespace
}  // namespace isotype::testing
