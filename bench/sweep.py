#!/usr/bin/python3
"""Sweeps as whole processes beside GAP; and their scaling, serial work, memory and file size."""
import csv
import io
import json
import os
import random
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from harness import MPIRUN, Run, check, duration, gap, parser, print_table, time_process

QUESTIONS = ("soluble,nilpotent,monomial,derived_length,nilpotency_class,abelianisation,class_sizes,element_orders,"
             "rational_classes,zeros,kernels,codegrees,minimal_degree")
# GAP's call, and the cells in its result r. Each group is made before the clock starts, and is used once.
CALLS = {
    "BaumClausenInfo": "[Pattern(Concatenation(List(r.lin, x -> 1), List(r.nonlin, x -> Length(x[1].perm))))]",
    "IrrBaumClausen": "[Pattern(List(r, Degree))]",
    "Irr": "[Pattern(List(r, Degree))]",
    "Questions": "r",
}
GAP_SCRIPT = """
Pattern := l -> JoinStringsWithSeparator(List(Collected(l), t -> Concatenation(String(t[1]), "^", String(t[2]))), " ");;
# For a 2-group, where the least faithful sum is found greedily on the central involutions.
Questions := function(G)
  local irr, table, sizes, orders, kernels, unseen, least, k;
  irr := IrrBaumClausen(G); table := CharacterTable(G); sizes := SizesConjugacyClasses(table);
  orders := OrdersClassRepresentatives(table); kernels := List(irr, ClassPositionsOfKernel);
  unseen := Filtered([1 .. Length(irr)], c -> sizes[c] = 1 and orders[c] = 2); least := 0;
  for k in Permuted([1 .. Length(irr)], SortingPerm(List(irr, Degree))) do
    if not IsSubset(kernels[k], unseen) then
      unseen := Intersection(unseen, kernels[k]); least := least + irr[k][1];
    fi;
  od;
  return [IsSolvableGroup(G), IsNilpotentGroup(G), IsMonomialGroup(G), DerivedLength(G), NilpotencyClassOfGroup(G),
    Pattern(AbelianInvariants(G)), Pattern(sizes),
    Pattern(Concatenation(List([1 .. Length(irr)], c -> ListWithIdenticalEntries(sizes[c], orders[c])))),
    Length(RationalizedMat(List(irr, ValuesOfClassFunction))), Sum(irr, x -> Number(x, IsZero)), Length(Set(kernels)),
    Pattern(List([1 .. Length(irr)], k -> Size(G) / Sum(sizes{{kernels[k]}}) / irr[k][1])), least];
end;;
groups := List({ids}, id -> SmallGroup({order}, id));;
{call}(SmallGroup(16, 7));;
start := Runtime();;
results := List(groups, {call});;
Print(Runtime() - start, "\\n");
for r in results do Print(JoinStringsWithSeparator({cells}, ","), "\\n"); od;
"""


def spread(first: int, last: int, count: int, length: int) -> list[range]:
    """Runs of ids from the middles of equal shares of a range."""
    middles = (first + (2 * k + 1) * (last - first) // (2 * count) for k in range(count))
    return [range(middle - length // 2, middle - length // 2 + length) for middle in middles]


@dataclass
class Case:
    name: str
    order: int
    runs: Sequence[range]
    call: str
    target: int
    options: str = ""
    apart: bool = False  # each run is a process of its own


def cases(length: int) -> list[Case]:
    all_256 = [range(1, 56093)]
    return [
        Case("256", 256, all_256, "BaumClausenInfo", 200),
        Case("256, `--matrices`", 256, all_256, "BaumClausenInfo", 250, "--matrices"),
        Case("256, `--columns all`", 256, all_256, "IrrBaumClausen", 100, "--columns all"),
        Case("256, the 13 named columns", 256, all_256, "Questions", 200, f"--columns {QUESTIONS}"),
        Case("512", 512, spread(1, 10494213, 50, length // 25), "BaumClausenInfo", 1200),
        Case("1536, nilpotent", 1536, spread(1, 10494213, 50, length // 25), "BaumClausenInfo", 1500),
        Case("1536, with a normal C3", 1536, spread(10494214, 408526597, 10, length), "BaumClausenInfo", 1500,
             apart=True),
        Case("1536, not supersolvable", 1536, spread(408526598, 408641062, 50, length // 10000), "Irr", 200),
    ]


class Sweeps:
    def __init__(self, build: Path, folder: Path) -> None:
        self.program = build / "isotype"
        self.folder = folder
        self.survey = folder / "survey.h5"

    def time(self, options: str, under: Sequence[str] = ()) -> Run:
        """The quickest of some runs, or one long run. Each starts without the file, or it would find it finished."""
        runs: list[Run] = []
        while len(runs) < 3 and sum(run.seconds for run in runs) < 2:
            self.survey.unlink(missing_ok=True)
            runs.append(time_process([*under, self.program, "sweep", *options.split(), "-o", self.survey], repeats=1))
        return min(runs, key=lambda run: run.seconds)

    def query(self, *options: str) -> list[list[str]]:
        output = time_process([self.program, "query", self.survey, "--format", "csv", *options], repeats=1).output
        return list(csv.reader(io.StringIO(output)))[1:]


def one_cpu() -> list[str]:
    """Keeps the thread that writes on the CPU of the one that computes."""
    return ["taskset", "-c", str(min(os.sched_getaffinity(0)))] if shutil.which("taskset") else []


def compare(sweeps: Sweeps, case: Case, runs: Sequence[range], samples: int) -> tuple[float, float]:
    """Our CPU time for a group, and GAP's."""
    draw = random.Random(case.order)
    ids = sorted({draw.choice(runs[k * len(runs) // samples]) for k in range(samples)})
    script = GAP_SCRIPT.format(ids=ids, order=case.order, call=case.call, cells=CALLS[case.call])
    milliseconds, *expected = (gap(script) or "").splitlines()
    listed = ",".join(f"{run[0]}..{run[-1]}" for run in runs)
    run = sweeps.time(f"--orders {case.order} --ids {listed} {case.options} --threads 1")
    found = sweeps.query("--columns", QUESTIONS if case.call == "Questions" else "degrees",
                         "--where", "id in " + ",".join(map(str, ids)))
    check([",".join(row) for row in found] == expected, f"the rows of {case.name} differ from GAP's")
    return run.cpu_seconds / sum(map(len, runs)), int(milliseconds) * 1e-3 / len(ids)


def beside_gap(sweeps: Sweeps, chosen: Sequence[Case], samples: int) -> None:
    rows = []
    for case in chosen:
        parts = [[run] for run in case.runs] if case.apart else [list(case.runs)]
        share = samples // len(parts) if case.call == "BaumClausenInfo" else samples // 8
        times = [compare(sweeps, case, runs, max(1, share)) for runs in parts]
        ours, theirs = (sum(column) / len(times) for column in zip(*times))
        each = " (" + ", ".join(f"{b / a:.0f}" for a, b in times) + ")" if case.apart else ""
        rows.append([case.name, f"{sum(map(len, case.runs)):,}", duration(ours), f"`{case.call}`", duration(theirs),
                     f"{theirs / ours:.0f}×{each}", f"≥ {case.target}×"])
    print_table(["order", "groups", "CPU time per group", "GAP's call", "GAP per group", "ratio", "target"], rows)


def scaling(sweeps: Sweeps, groups: int) -> None:
    ways: list[tuple[str, int, Sequence[str]]] = [
        ("1 thread", 1, one_cpu()), ("2 threads", 2, []), ("2 ranks", 1, [*MPIRUN, "-n", "2"])]
    work = f"--orders 1536 --ids 100000001..{100000000 + groups}"
    timings = sweeps.folder / "timings.json"
    rows = []
    alone, counts = 0.0, None
    for name, threads, under in ways:
        run = sweeps.time(f"{work} --threads {threads} --timings {timings}", under)
        found = sweeps.query("--count-by", "degrees")
        alone, counts = alone or run.seconds, counts or found
        check(found == counts and sum(int(row[1]) for row in found) == groups, f"{name} gives other rows")
        took = json.loads(timings.read_text())
        serial = (took["root_seconds_per_unit"] + took["merge_seconds_per_unit"]) * took["units"]
        rows.append([name, duration(run.seconds), f"{alone / run.seconds:.2f}×",
                     f"1/{took['compute_seconds'] / serial:,.0f}", f"{run.peak_mib:.0f} MiB",
                     f"{sweeps.survey.stat().st_size / groups:.2f}"])
    print_table([f"{groups:,} groups of order 1536", "process", "speed-up", "serial share", "peak memory of a process",
                 "bytes per group"], rows)


def merging(sweeps: Sweeps) -> None:
    work = ["sweep", "--orders", "512", "--ids", "1000001..4200000", "--threads", "1"]
    rows = []
    counts = None
    for count in (4, 200):
        shards = [sweeps.folder / f"{k}-of-{count}.h5" for k in range(count)]
        for k, shard in enumerate(shards):
            time_process([sweeps.program, *work, "--shard", f"{k}/{count}", "-o", shard], repeats=1)
        sweeps.survey.unlink(missing_ok=True)
        run = time_process([sweeps.program, "merge", *shards, "-o", sweeps.survey], repeats=1)
        found = sweeps.query("--count-by", "degrees")
        check(found == (counts := counts or found), f"{count} shards give other rows")
        rows.append([count, duration(run.cpu_seconds), f"{run.peak_mib:.0f} MiB"])
    print_table(["shards of 3,200,000 groups", "CPU time of the merge", "peak memory"], rows)


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--length", type=int, default=1000000, help="of a run of ids")
    options.add_argument("--samples", type=int, default=200, help="groups that GAP does in each case")
    options.add_argument("--groups", type=int, default=20000000, help="for the scaling, up to 90,000,000")
    options.add_argument("--only", default="", help="scaling, merging, or a part of the names of some cases")
    arguments = options.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        sweeps = Sweeps(arguments.build, Path(folder))
        if arguments.only in ("", "scaling"):
            scaling(sweeps, arguments.groups)
        if arguments.only in ("", "merging"):
            merging(sweeps)
        if chosen := [case for case in cases(arguments.length) if arguments.only in case.name]:
            beside_gap(sweeps, chosen, arguments.samples)


if __name__ == "__main__":
    main()
