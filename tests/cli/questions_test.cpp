// Sweeps that keep some rows, give up on some groups, and share their work among ranks.
#include <gtest/gtest.h>

#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::cli {
namespace {

std::string with_rows(std::string_view script) {
  return testing::Scratch().output(std::string(R"(
    set -e
    export OMP_NUM_THREADS=1 OMPI_MCA_hwloc_base_binding_policy=none
    rows() { isotype query "$@" --format csv; }
    attribute() { $PYTHON -c "import h5py; print(h5py.File('$1').attrs['$2']) "; }
  )")
                                       .append(script));
}

TEST(Keep, StoresWhatAQueryOfAllRowsFindsAndCountsEveryGroup) {
  EXPECT_EQ(with_rows(R"(
    wanted='symplectic > 2 and max(degrees) = 4'
    isotype sweep --orders 60,64,96 --columns symplectic,zeros --matrices -o all.h5
    mpirun -n 3 isotype sweep --orders 60,64,96 --columns zeros --keep "$wanted" --matrices --verify -o kept.h5
    cmp <(rows all.h5 --where "$wanted") <(rows kept.h5)
    isotype verify kept.h5 > /dev/null
    isotype report kept.h5 -o kept.html
    attribute kept.h5 groups_seen
    cmp <(attribute all.h5 matrices_digest) <(attribute kept.h5 matrices_digest)
    last=$(rows kept.h5 --columns group | tail -n 1)
    cmp <(isotype irreps $last --format json) <(isotype irreps $last --from kept.h5 --format json)
    isotype irreps 96.1 --from kept.h5 || echo $?
    for k in 0 1; do isotype sweep --orders 60,64,96 --columns zeros --keep "$wanted" --matrices --shard $k/2 -o $k.h5; done
    isotype merge 0.h5 1.h5 -o merged.h5
    cmp <(rows merged.h5) <(rows kept.h5)
    attribute merged.h5 groups_seen
    isotype sweep --orders 60,64,96 --columns zeros --keep "$wanted and id > 1" --matrices -o merged.h5 || echo $?)"),
            "511\n2\n511\n2\n");
}

TEST(Keep, MayKeepNothingButNeverDropsAGroupThatFailed) {
  EXPECT_EQ(with_rows(R"(
    isotype sweep --orders 32 --keep 'classes = 1' --characters -o none.h5
    rows none.h5 --columns group; isotype verify none.h5; isotype report none.h5 -o none.html
    printf '8.3\n8.1\nsymmetric:5\n8.3\nsymmetric:6\nnonsense:1\n' > list.txt
    sweep() { isotype sweep --groups list.txt --keep 'classes < 8' -o a.h5 "$@"; rows a.h5 --columns group,status | xargs; }
    sweep --max-order 100
    sweep --retry)"),
            "group\nnone.h5: the checksums and laws of 0 groups hold\n"
            "group,status 8.3,ok symmetric:5,too-large 8.3,ok symmetric:6,too-large nonsense:1,bad-input\n"
            "group,status 8.3,ok symmetric:5,ok 8.3,ok nonsense:1,bad-input\n");
}

TEST(Keep, AFaultOfTheConditionIsRefusedAndIsNoStatus) {
  const testing::Scratch scratch;
  testing::expect_refusal(scratch, "isotype sweep --orders 8 --keep 'clases < 3' -o a.h5", "--keep");
  testing::expect_refusal(scratch, "isotype sweep --orders 8 --keep 'id / (classes - 5) = 1' -o a.h5", "8.3");
  testing::expect_refusal(scratch, "isotype sweep --orders 8 --timeout 0 -o a.h5", "--timeout 0");
  testing::expect_refusal(scratch, "isotype sweep --orders 8 --timeout 5m -o a.h5", "--timeout 5m");
}

TEST(Retry, EndsInTheSurveyOfARunWithoutLimits) {
  EXPECT_EQ(with_rows(R"(
    for id in $(seq 2100); do echo $((id % 3 + 6)).1; done > list.txt
    for work in "--orders 6..8,64" "--groups list.txt"; do
      rm -f *.h5
      sweep="isotype sweep $work --matrices --characters"
      $sweep -o clean.h5
      $sweep -o a.h5 --max-order 6 2>&1 | grep -c -e --retry
      $sweep -o a.h5
      # The lower limit does not touch the rows that are ok.
      mpirun -n 2 $sweep -o a.h5 --retry --max-order 7
      $sweep -o a.h5 --retry --max-order 1
      rows a.h5 --count-by status | xargs
      $sweep -o a.h5 --retry
      cmp <(rows a.h5) <(rows clean.h5)
      cmp <(attribute a.h5 matrices_digest) <(attribute clean.h5 matrices_digest)
      isotype verify a.h5 > /dev/null
      $sweep -o a.h5 --retry 2>&1 | grep -c 'finished already'
      test ! -e a.h5.parts
    done)"),
            "1\nstatus,count too-large,272 ok,3\n1\n1\nstatus,count ok,1400 too-large,700\n1\n");
}

// The pipe holds its group back until the time is over.
TEST(Timeout, GivesASlowGroupItsStatusAndTheNextOneItsOwnTime) {
  EXPECT_EQ(with_rows(R"(
    mkfifo held.txt
    printf 'held.txt\n8.3\n' > list.txt
    release() { { sleep $1; printf '(1,2,3,4,5)\n(1,2)\n'; } > held.txt & }
    release 1.5; isotype sweep --groups list.txt --timeout 0.5 -o a.h5
    rows a.h5 --columns status,classes | xargs; attribute a.h5 format_version; isotype verify a.h5 > /dev/null
    release 0; isotype sweep --groups list.txt --retry -o a.h5
    rows a.h5 --columns status,classes | xargs; attribute a.h5 format_version)"),
            "status,classes timed-out,0 ok,5\n3\nstatus,classes ok,7 ok,5\n1\n");
}

// Behind its descriptor 9, rank 2 has a folder of its own.
TEST(Ranks, OneThatDoesNotSeeTheFolderSendsItsResultsToTheRoot) {
  EXPECT_EQ(with_rows(R"(
    mkdir shared apart
    isotype sweep --orders 128 --matrices -o alone.h5
    mpirun -n 3 bash -c 'folder=shared; ((${OMPI_COMM_WORLD_RANK:-$PMI_RANK} == 2)) && folder=apart; exec "$@" 9< $folder' - \
      isotype sweep --orders 128 --matrices -o /dev/fd/9/a.h5 --timings apart.json
    mpirun -n 3 isotype sweep --orders 128 --matrices -o b.h5 --timings shared.json
    cmp <(rows alone.h5) <(rows shared/a.h5); isotype verify shared/a.h5 > /dev/null; ls -A shared apart | xargs
    $PYTHON -c "import json; print([json.load(open(f + '.json'))['relay_seconds'] > 0 for f in ('apart', 'shared')]) ")"),
            "apart: shared: a.h5\n[True, False]\n");
}

// Three long units, whose chunks the merge copies: the checksums hold only if the ranks agree on the patterns.
TEST(Ranks, NumberThePatternsOfLongUnitsAlike) {
  EXPECT_EQ(with_rows(R"(
    mpirun -n 3 isotype sweep --orders 1536 --ids 200000001..208650752 --shard 1/22 -o a.h5
    isotype verify a.h5
    isotype sweep --orders 1536 --ids 203145000..203145728 -o b.h5
    cmp <(rows a.h5 --where 'id in 203145000..203145728') <(rows b.h5)
    $PYTHON -c "import h5py; print(h5py.File('a.h5')['groups/degrees'].chunks) ")"),
            "a.h5: the checksums and laws of 393,216 groups hold\n(131072,)\n");
}

TEST(WholeCatalogJob, CountsItsGroupsAndFailsIfSomeAreNotDone) {
  EXPECT_EQ(with_rows("job='" + testing::source_path("jobs/whole-catalog") + R"('
    export ISOTYPE_ORDERS=256
    $job all | tail -n 1; tail -n 1 all/degree-patterns.csv | cut -d, -f1
    $job none --max-order 100 > /dev/null || echo $?)"),
            "56092 of the library's 56092 groups are done, and 876 of them proved\n256\n1\n");
}

TEST(SurveyVersions, FilesWithNamedColumnsAndWithKeptRowsStillOpen) {
  const std::string fixtures = testing::source_path("tests/fixtures/");
  EXPECT_EQ(testing::Scratch().output("cd '" + fixtures + R"('
    set -e
    isotype verify survey-v2.h5 >&2 && isotype verify survey-v3.h5 >&2
    isotype query survey-v2.h5 --columns group,zeros --where 'monomial = false' --format csv
    isotype query survey-v3.h5 --columns group --format csv)"),
            "group,zeros\n24.3,7\ngroup\n12.3\n21.1\n24.3\n24.12\n24.13\n");
}

}  // namespace
}  // namespace isotype::cli
