// The program on a cluster: launchers, ranks that disagree, limits on a process, and OpenBLAS.

#include <gtest/gtest.h>

#include "tests/support/scratch.hpp"

namespace isotype::testing {
namespace {

/// Runs a line on two ranks, with $RANK set under either MPI.
std::string on_two_ranks(const std::string& line) {
  return "OMP_NUM_THREADS=1 mpirun -n 2 bash -c 'RANK=${OMPI_COMM_WORLD_RANK:-$PMI_RANK}; " + line + "'";
}

TEST(Launch, RanksWithDifferentArgumentsAreRefused) {
  const Scratch scratch;
  scratch.output("seq 6 > in0.txt; seq 2 7 > in1.txt; mkdir run0 run1");
  expect_refusal(scratch, on_two_ranks("isotype fft 6.1 in$RANK.txt -o out.npy"),
                 "differ: rank 1 has IN in1.txt where rank 0 has IN in0.txt");
  expect_refusal(scratch, on_two_ranks("isotype sweep --orders 8 --shard $RANK/2 -o a.h5"), "--shard 1/2");
  expect_refusal(scratch, on_two_ranks("kinds=(fft ifft); isotype ${kinds[RANK]} 6.1 in0.txt -o out.npy"),
                 "COMMAND ifft");
  expect_refusal(scratch, on_two_ranks("cd run$RANK; isotype sweep --orders 8 -o a.h5"), "working folder");
}

TEST(Launch, RanksMayDifferInTheirThreads) {
  const Scratch scratch;
  scratch.output(on_two_ranks("isotype sweep --orders 8 --threads $((RANK + 1)) -o a.h5 --timings t.json"));
  EXPECT_TRUE(holds(scratch.read("t.json"), "\"ranks\": 2"));
}

TEST(Launch, WithMpiOffEachProcessIsAJobOfItsOwn) {
  const Scratch scratch;
  scratch.output(on_two_ranks("ISOTYPE_USE_MPI=no isotype sweep --orders 1..16 --shard $RANK/2 -o $RANK.h5"));
  EXPECT_TRUE(holds(scratch.output("isotype merge 0.h5 1.h5 -o all.h5 && isotype verify all.h5"), "42 groups"));
  expect_refusal(scratch, "ISOTYPE_USE_MPI=off isotype sweep --orders 8 -o a.h5", "give yes, no or auto");
}

TEST(Launch, WithMpiForcedOnALoneProcessStartsIt) {
  EXPECT_TRUE(holds(
      Scratch().output(
          "ASAN_OPTIONS=detect_leaks=0 ISOTYPE_USE_MPI=yes LD_DEBUG=files isotype sweep --orders 8 -o a.h5 2> log && "
          "grep 'calling init' log"),
      "isotype-mpi"));
}

TEST(Launch, ALauncherThatMpiDoesNotKnowIsRefused) {
  const Scratch scratch;
  for (const std::string variables : {"PMI_SIZE=2 PMI_RANK=0", "PALS_RANKID=1", "PALS_RANKID=0 PALS_LOCAL_SIZE=2"}) {
    expect_refusal(scratch, "ASAN_OPTIONS=detect_leaks=0 " + variables + " isotype sweep --orders 8 -o a.h5",
                   "sees only this one");
  }
}

// A signal on this group has a block of degree 130, which goes to BLAS.
constexpr std::string_view kConvolve = R"(set -e
  seq 17030 | awk '{ print sin($1) }' > a.txt
  convolve() { isotype convolve affine:131 a.txt a.txt -o "$@"; }
)";

TEST(Blas, ItsOwnSettingsOfThreadsChangeNoBit) {
  Scratch().output(std::string(kConvolve) + R"(
    OMP_NUM_THREADS=1 convolve one.npy --threads 1
    OMP_NUM_THREADS=4 OPENBLAS_NUM_THREADS=4 convolve four.npy --threads 1
    cmp one.npy four.npy)");
}

#ifndef __SANITIZE_ADDRESS__  // which reserves terabytes of addresses

TEST(Blas, IsUsedUnderAWideLimitOnAddressesAndLeftAloneUnderANarrowOne) {
  EXPECT_EQ(Scratch().output(std::string(kConvolve) + R"(
    export OMP_NUM_THREADS=2
    for limit in unlimited 4000000 300000; do
      (ulimit -v $limit; LD_DEBUG=files convolve $limit.npy 2> log)
      grep -c 'calling init.*openblas' log || true
    done
    cmp unlimited.npy 4000000.npy)"),
            "1\n1\n0\n");
}

#endif

}  // namespace
}  // namespace isotype::testing
