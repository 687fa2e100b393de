// Sweeps as processes: ranks, signals, and faults from outside.
#include <gtest/gtest.h>

#include "tests/support/scratch.hpp"

namespace isotype::cli {
namespace {

// Faults are injected on what a run has done, never after a time: each waits until a part is saved. The list ends
// in a pipe, so the sweep cannot finish before `release` writes a group into it.
constexpr std::string_view kHeldSweep = R"(
  export OMP_NUM_THREADS=1 OMPI_MCA_hwloc_base_binding_policy=none
  for id in $(seq 40); do echo 64.$id; done > list.txt
  echo held.pc >> list.txt
  mkfifo held.pc
  sweep="isotype sweep --groups list.txt -o a.h5"
  await_part() { until compgen -G 'a.h5.parts/part-*.h5' > /dev/null; do kill -0 $! || exit; sleep 0.02; done; }
  release() { echo 'a^2 = 1' > held.pc; }
  rows() { isotype query "$@" --columns group,degrees --format csv; }
  finish() {
    release &
    "$@" $sweep 2> finish.log && isotype verify a.h5 > /dev/null && rows a.h5 > found.csv || return
    { head -n 40 list.txt; echo 2.1; } | isotype sweep --groups - -o clean.h5 2> /dev/null
    rows clean.h5 | sed 's/^2\.1,/held.pc,/' | cmp - found.csv && test ! -e a.h5.parts &&
      grep -c 'from earlier runs' finish.log
  }
)";

std::string with_held_sweep(std::string_view script) {
  const testing::Outcome outcome = testing::Scratch().run(std::string(kHeldSweep).append(script));
  return outcome.status == 0 ? outcome.out : outcome.out + outcome.err;
}

TEST(SweepCommand, PassesOnWhatItsReadersRemark) {
  const testing::Scratch scratch;
  scratch.write("g.pc", "< a, b, c | a^2, b^2, c^2, [a,b] >");
  const testing::Outcome outcome = scratch.run("echo g.pc | isotype sweep --groups - -o a.h5");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_TRUE(testing::holds(outcome.err, "commute"));
}

TEST(SweepFaults, AKilledRunIsFinishedOnOtherRanksFromWhatItSaved) {
  EXPECT_EQ(with_held_sweep(R"(
    $sweep & await_part; kill -KILL $!; wait $!; echo $?
    rows a.h5 2> /dev/null; echo $?
    rows a.h5 --partial | sed -n 2p
    finish mpirun -n 3)"),
            "137\n2\n64.1,1^64\n1\n");
}

TEST(SweepFaults, EachStopSignalSavesAndDoesNotWaitForASlowGroup) {
  for (const std::string signal : {"TERM", "INT", "USR1"}) {
    EXPECT_EQ(with_held_sweep("$sweep & await_part; kill -" + signal + " $!; wait $!; echo $?; finish"), "75\n1\n");
  }
}

TEST(SweepFaults, ASignalToAnyRankStopsAll) {
  EXPECT_EQ(with_held_sweep(R"(
    mpirun -n 2 sh -c 'echo $$ > pid${OMPI_COMM_WORLD_RANK:-$PMI_RANK}; exec "$@"' - $sweep & await_part
    kill -USR1 $(cat pid1); wait $!; echo $?; finish)"),
            "75\n1\n");
}

TEST(SweepFaults, ALostRankLosesNothingThatWasSaved) {
  EXPECT_EQ(with_held_sweep(R"(
    mpirun -n 2 sh -c 'echo $$ > pid${OMPI_COMM_WORLD_RANK:-$PMI_RANK}; exec "$@"' - $sweep > /dev/null & await_part
    kill -KILL $(cat pid1); wait $! || echo failed; finish)"),
            "failed\n1\n");
}

TEST(SweepFaults, OneSlowGroupHoldsUpNoOtherRank) {
  EXPECT_EQ(with_held_sweep(R"(
    { echo held.pc; head -n 40 list.txt; } > first.txt
    mpirun -n 2 isotype sweep --groups first.txt -o a.h5 &
    until rows a.h5 --partial 2> /dev/null | wc -l | grep -qx 41; do kill -0 $! || exit; sleep 0.1; done
    release; wait $!; rows a.h5 | wc -l)"),
            "42\n");
}

TEST(SweepFaults, TwoRunsAtOneOutputLeaveOneSoundSurvey) {
  EXPECT_EQ(testing::Scratch().output(R"(
    isotype sweep --orders 128 -o a.h5 2> one & isotype sweep --orders 128 -o a.h5 2> two && wait $! &&
    cat one two | grep -c 'finished already' && isotype verify a.h5 && ls -A)"),
            "1\na.h5: the checksums and laws of 2,328 groups hold\na.h5\none\ntwo\n");
}

TEST(SweepFaults, AFailedWriteEndsWithStatusOneAndTheSameCommandFinishes) {
  const testing::Scratch scratch;
  for (const std::string blocks : {"0", "1", "8", "30"}) {
    const testing::Outcome outcome = scratch.run("set -o pipefail; (ulimit -f " + blocks +
                                                 "; isotype sweep --orders 128 --matrices -o a.h5) 2>&1 | cat");
    EXPECT_EQ(outcome.status, 1) << blocks;
    EXPECT_TRUE(outcome.out.starts_with("isotype: a.h5") && outcome.out.ends_with("File too large\n")) << outcome.out;
  }
  EXPECT_EQ(scratch.run("isotype sweep --orders 128 --matrices -o a.h5 && isotype verify a.h5").status, 0);
}

TEST(Sweep, RanksGiveTheRowsAndMatricesOfOneProcess) {
  const testing::Scratch scratch;
  EXPECT_EQ(scratch.output(R"(
    work="sweep --orders 1..20,64 --matrices --columns all"
    isotype $work --threads 1 -o one.h5 && mpirun -n 3 --bind-to none isotype $work --threads 2 -o three.h5 --timings t.json &&
    cmp <(isotype query one.h5 --format csv) <(isotype query three.h5 --format csv) && isotype verify three.h5)"),
            "three.h5: the checksums and laws of 321 groups, and the relations of 321 of them, hold\n");
  EXPECT_NE(scratch.read("t.json").find("\"merge_seconds_per_unit\""), std::string::npos);
}

TEST(Verify, KnowsEveryKindOfFileAndFindsItCut) {
  const testing::Scratch scratch;
  scratch.write("signal.txt", "1\n2\n3\n4\n5\n6\n");
  for (const std::string command : {"irreps 6.1", "irreps 12.3", "irreps 6.1 --field 5", "characters 6.1",
                                    "fft 6.1 signal.txt", "convolve 6.1 signal.txt signal.txt"}) {
    EXPECT_EQ(scratch.run("rm -f a.h5; isotype " + command + " -o a.h5 && isotype verify a.h5").status, 0) << command;
    EXPECT_EQ(scratch.run("truncate -s -1 a.h5; isotype verify a.h5").status, 1) << command;
  }
}

TEST(Sweep, ARefusalUnderMpiIsPrintedOnce) {
  EXPECT_EQ(testing::Scratch()
                .run("mpirun -n 2 isotype sweep --orders 1024 -o a.h5 2> log; echo $?; grep -c ^isotype: log")
                .out,
            "2\n1\n");
}

TEST(Sweep, NoOutputReplacesAnInputUnderAnyName) {
  const testing::Scratch scratch;
  const std::string before = scratch.output(R"(
    echo 'a^2 = 1' > g.pc; printf '8.3\npresentation:g.pc # mine\n' > list.txt; ln -s g.pc soft; ln list.txt hard
    isotype sweep --orders 8 -o s.h5 && ln -s s.h5 link.h5 && ln -s new.h5 ahead && cksum g.pc list.txt s.h5)");
  for (const std::string command :
       {"sweep --groups list.txt -o g.pc --overwrite", "sweep --groups list.txt -o soft --overwrite",
        "sweep --groups list.txt -o hard --overwrite", "sweep --groups - -o list.txt --overwrite < list.txt",
        "sweep --groups list.txt -o new.h5 --timings soft", "sweep --groups list.txt -o new.h5 --timings hard",
        "sweep --orders 8 -o s.h5 --timings link.h5", "sweep --orders 8 -o new.h5 --timings ahead",
        "merge s.h5 -o link.h5 --overwrite", "query s.h5 --format csv -o link.h5", "query link.h5 >> s.h5",
        "report link.h5 --format html -o s.h5"}) {
    testing::expect_refusal(scratch, "isotype " + command, "name another file");
  }
  EXPECT_EQ(scratch.output("cksum g.pc list.txt s.h5"), before);
}

TEST(Sweep, KeepsTheModeOfWhatItReplaces) {
  EXPECT_EQ(testing::Scratch().output(
                "echo notes > a.h5; chmod 640 a.h5; isotype sweep --orders 8 -o a.h5 --overwrite && stat -c %a a.h5"),
            "640\n");
}

TEST(Sweep, RefusesWithTheCauseAndLeavesNothing) {
  const testing::Scratch scratch;
  const std::vector<std::pair<std::string, std::string>> refusals{
      {"sweep --orders 9..3 -o a.h5", "9..3"},
      {"sweep --orders 1024 -o a.h5", "1024"},
      {"sweep --orders 8 --ids 6..9 -o a.h5", "no group"},
      {"sweep -o a.h5", "--orders"},
      {"sweep --orders 8 --ids '' -o a.h5", "--ids is empty"},
      {"sweep --orders 8 --columns center -o a.h5", "did you mean centre?"},
      {"sweep --orders 8 --columns root_order -o a.h5", "needs --matrices"},
      {"sweep --orders 8 --shard 3/3 -o a.h5", "3/3"},
      {"sweep --orders 8 --field 10 -o a.h5", "prime power"},
      {"sweep --orders 8 -o missing/a.h5", "missing/a.h5"},
      {"sweep --orders 8 -o .", "regular file"},
      {"sweep --groups /dev/null -o a.h5", "empty"},
      {"sweep --groups a.txt -o ./a.txt --overwrite", "a.txt"},
      {"merge missing.h5 -o a.h5", "missing.h5"},
      {"verify missing.h5", "missing.h5"},
  };
  for (const auto& [command, cause] : refusals) {
    const testing::Outcome outcome = scratch.run("isotype " + command);
    EXPECT_EQ(outcome.status, 2) << command;
    EXPECT_NE(outcome.err.find(cause), std::string::npos) << outcome.err;
    EXPECT_TRUE(scratch.files().empty()) << command;
  }
}

}  // namespace
}  // namespace isotype::cli
