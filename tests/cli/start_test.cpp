// What the program does before a command runs: the libraries that it loads, and how it reads its words.

#include <gtest/gtest.h>

#include "tests/support/scratch.hpp"

namespace isotype::testing {
namespace {

std::string libraries_loaded(const Scratch& scratch, const std::string& words) {
  return scratch.output("LD_DEBUG=files isotype " + words + " 2>&1 | sed -n 's|.*calling init: .*/||p'");
}

TEST(Start, LoadsCostlyLibrariesOnlyWhenTheyAreUsed) {
#ifndef __x86_64__
  GTEST_SKIP() << "other processors link these libraries";
#endif
  const Scratch scratch;
  for (const char* words : {"info 8.3", "irreps 128.134"}) {
    const std::string loaded = libraries_loaded(scratch, words);
    EXPECT_TRUE(holds(loaded, "libc.so"));
    for (const char* costly : {"hdf5", "flint", "gmp", "mpi", "blas", "curl"}) {
      EXPECT_FALSE(holds(loaded, costly)) << words << " loads " << loaded;
    }
  }
  const std::string loaded = libraries_loaded(scratch, "sweep --orders 8 -o survey.h5");
  EXPECT_TRUE(holds(loaded, "hdf5"));
  EXPECT_FALSE(holds(loaded, "flint"));
}

TEST(Start, ALibraryThatCannotBeLoadedFailsOnlyTheCommandsThatNeedIt) {
#ifndef __x86_64__
  GTEST_SKIP() << "other processors link these libraries";
#endif
  const Scratch scratch;
  if (scratch.run("readelf -d \"$(command -v isotype)\" | grep -q '(RPATH)'").status == 0) {
    GTEST_SKIP() << "this build's own path comes before LD_LIBRARY_PATH";
  }
  const std::string loaded = libraries_loaded(scratch, "irreps 8.3 -o first.h5");
  const std::size_t name = loaded.find("libhdf5");
  scratch.write(loaded.substr(name, loaded.find('\n', name) - name), "no library");
  const Outcome outcome = scratch.run("export LD_LIBRARY_PATH=$PWD; isotype info 8.3 && isotype irreps 8.3 -o new.h5");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(holds(outcome.out, "order"));
  EXPECT_TRUE(holds(outcome.err, "cannot load libhdf5"));
  EXPECT_EQ(scratch.files().size(), 2U);
}

TEST(Start, EverySpellingOfAnOptionMeansTheSame) {
  const Scratch scratch;
  scratch.output(R"(set -e
    isotype info 8.3 --format json --output a
    isotype info --format=json -ob 8.3
    isotype info -o c --format json -- 8.3
    cmp a b; cmp a c)");
  expect_refusal(scratch, "isotype info 8.3 -o", "--output: 1 required FILE missing");
  expect_refusal(scratch, "isotype info 8.3 -x", "not expected: -x");
  expect_refusal(scratch, "isotype info 8.3 -o d -o e", "received 2");
  expect_refusal(scratch, "isotype sweep --orders 8", "--output is required");
  expect_refusal(scratch, "isotype sweep --orders 8 -o a --overwrite=false", "--overwrite takes no value");
}

}  // namespace
}  // namespace isotype::testing
