#include <gtest/gtest.h>
#include <isotype/isotype.hpp>

#include "tests/support/scratch.hpp"

namespace isotype {
namespace {

TEST(Files, IrreduciblesComeBackAsTheyWereWritten) {
  const testing::Scratch scratch;
  for (const char* name : {"1.1", "quaternion:16", "symmetric:3", "abelian:4,6", "alternating:5"}) {
    SCOPED_TRACE(name);
    const Group group = load_group(name);
    const Irreps computed = irreps(group);
    write_irreps(computed, {scratch.path("irreps.h5")});
    const Irreps stored = read_irreps(load_group(name), scratch.path("irreps.h5"));
    ASSERT_EQ(stored.size(), computed.size());
    for (std::size_t k = 0; k < stored.size(); ++k) {
      for (std::uint64_t g = 0; g < group.order(); ++g)
        EXPECT_EQ(stored[k].exact_matrix(g), computed[k].exact_matrix(g));
    }
  }
}

TEST(Files, IrreduciblesOverAFieldComeBackWithTheirIdempotents) {
  const testing::Scratch scratch;
  const FieldIrreps computed = irreps_over_field(load_group("21.1"), 2);
  write_irreps(computed, {scratch.path("irreps.h5")});
  const FieldIrreps stored = read_irreps_over_field(load_group("21.1"), 2, scratch.path("irreps.h5"));
  EXPECT_EQ(stored.matrix(3, 1), computed.matrix(3, 1));
  EXPECT_EQ(stored.central_idempotent(3), computed.central_idempotent(3));
  EXPECT_THROW(read_irreps_over_field(load_group("21.1"), 4, scratch.path("irreps.h5")), InputError);
  EXPECT_THROW(read_irreps(load_group("21.1"), scratch.path("irreps.h5")), InputError);
}

TEST(Files, ATableComesBackAsItWasWritten) {
  const testing::Scratch scratch;
  const CharacterTable computed(load_group("alternating:5"));
  write_characters(computed, {scratch.path("table.h5")});
  const CharacterTable stored = read_characters(load_group("alternating:5"), scratch.path("table.h5"));
  ASSERT_EQ(stored.size(), 5U);
  EXPECT_EQ(stored.field(1), "NF(5,[4])");
  for (std::size_t k = 0; k < 25; ++k) EXPECT_EQ(stored.exact_value(k / 5, k % 5), computed.exact_value(k / 5, k % 5));
}

TEST(Files, ThoseOfAnotherGroupOfTheSameOrderAreRefused) {
  const testing::Scratch scratch;
  const std::string path = scratch.path("result.h5");
  for (const auto& [written, asked] :
       {std::pair("8.3", "8.4"), {"24.3", "24.12"}, {"24.3", "24.4"}, {"24.4", "24.3"}}) {
    write_irreps(irreps(load_group(written)), {path});
    EXPECT_THROW(read_irreps(load_group(asked), path), InputError) << written << " for " << asked;
    write_characters(CharacterTable(load_group(written)), {path});
    EXPECT_THROW(read_characters(load_group(asked), path), InputError) << written << " for " << asked;
  }
}

TEST(Files, TheLibraryWritesWhatTheProgramPrints) {
  const testing::Scratch scratch;
  const Group group = load_group("21.1");
  const Output output{scratch.path("out"), "json"};
  const auto expect_as = [&](const std::string& command) {
    EXPECT_EQ(scratch.read("out"), scratch.output("isotype " + command + " --format json")) << command;
  };
  write_info(group, output);
  expect_as("info 21.1");
  write_graph(group, output);
  expect_as("graph 21.1");
  write_irreps(irreps_by_brauer(group), output);
  expect_as("irreps 21.1 --method brauer");
  write_irreps(absolute_irreps_over_field(group, 2), output);
  expect_as("irreps 21.1 --field 2 --absolute");
  scratch.write("cycle.txt", "(1,2,3)");
  write_decomposition(Decomposition({{"0", "1", "0", "0", "0", "1", "1", "0", "0"}}), output);
  expect_as("decompose cycle.txt");
}

TEST(Files, NoCommandReplacesItsInput) {
  const testing::Scratch scratch;
  scratch.write("g.g", "(1,2,3), (1,2)");
  scratch.write("pairs", "1 2");
  scratch.output("ln -s g.g link; isotype irreps 8.3 -o s.h5");
  for (const std::string command :
       {"info g.g -o g.g", "elements g.g -o link", "irreps link -o g.g", "characters - -o g.g <g.g",
        "graph permutations:g.g -o ./link", "decompose g.g -o link", "multiply 8.3 pairs -o pairs",
        "multiply 8.3 --words pairs -o pairs", "irreps 8.3 --from s.h5 -o s.h5"}) {
    testing::expect_refusal(scratch, "isotype " + command, "would replace");
  }
  EXPECT_EQ(scratch.read("g.g"), "(1,2,3), (1,2)");
}

}  // namespace
}  // namespace isotype
