#include "formats/distinct_files.hpp"

#include <gtest/gtest.h>

#include <filesystem>

#include "formats/text/text_output.hpp"
#include "support/errors.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::formats {
namespace {

TEST(DistinctFiles, AnInputIsKnownUnderEveryName) {
  const testing::Scratch scratch;
  const std::string input = scratch.write("in", "1");
  scratch.output("mkdir sub; ln in hard; ln -s ../in sub/soft; cp in copy");
  for (const char* name : {"in", "hard", "sub/soft", "sub/../in"}) {
    EXPECT_THROW(require_distinct_files({{scratch.path(name)}}, {"8.3", input}), InputError) << name;
  }
  EXPECT_NO_THROW(require_distinct_files({{scratch.path("copy")}, {scratch.path("new")}}, {input, input}));
}

TEST(DistinctFiles, TwoOutputsMayNotBecomeOneFile) {
  const testing::Scratch scratch;
  scratch.output("mkdir sub; ln -s ../new sub/dangling");
  for (const char* name : {"new", "sub/../new", "sub/dangling"}) {
    EXPECT_THROW(require_distinct_files({{scratch.path("new")}, {scratch.path(name)}}, {}), InputError) << name;
  }
  EXPECT_NO_THROW(require_distinct_files({{scratch.path("new")}, {scratch.path("sub/new")}}, {}));
  EXPECT_NO_THROW(require_distinct_files({{"/dev/null"}, {"/dev/null"}, {""}, {"-"}}, {"/dev/null"}));
}

TEST(AtomicFile, AReplacedFileKeepsItsMode) {
  namespace fs = std::filesystem;
  const testing::Scratch scratch;
  const std::string path = scratch.write("result", "old");
  for (const int mode : {0600, 0664, 0444, 0750}) {
    fs::permissions(path, static_cast<fs::perms>(mode));
    TextOutput output(path);
    output.print("{}", mode);
    output.finish();
    EXPECT_EQ(scratch.read("result"), std::to_string(mode));
    EXPECT_EQ(fs::status(path).permissions(), static_cast<fs::perms>(mode));
  }
}

}  // namespace
}  // namespace isotype::formats
