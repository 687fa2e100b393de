#!/usr/bin/python3
"""Sweeps as whole processes beside GAP, and their scaling, memory and file size on order 512."""
import csv
import io
import os
import random
import shutil
import tempfile
from pathlib import Path
from typing import Sequence

from harness import MPIRUN, Run, check, duration, gap, parser, print_table, time_process

COUNTS = {256: 56092, 512: 10494213}
# GAP's call, and the degrees in its result. Each group is made before the clock starts, and is used once.
CALLS = {
    "BaumClausenInfo": "Concatenation(List(r.lin, x -> 1), List(r.nonlin, x -> Length(x[1].perm)))",
    "IrrBaumClausen": "List(r, Degree)",
}
GAP_SCRIPT = """
groups := List({ids}, id -> SmallGroup({order}, id));;
{call}(SmallGroup(16, 7));;
start := NanosecondsSinceEpoch();;
results := List(groups, {call});;
Print(NanosecondsSinceEpoch() - start, "\\n");
for r in results do
  terms := List(Collected({degrees}), t -> Concatenation(String(t[1]), "^", String(t[2])));
  Print(JoinStringsWithSeparator(terms, " "), "\\n");
od;
"""


class Sweeps:
    def __init__(self, build: Path, folder: Path) -> None:
        self.program = build / "isotype"
        self.survey = folder / "survey.h5"

    def time(self, options: str, under: Sequence[str] = ()) -> Run:
        """The quickest of some runs, or one long run. Each starts without the file, or it would find it finished."""
        runs: list[Run] = []
        while len(runs) < 3 and sum(run.seconds for run in runs) < 2:
            self.survey.unlink(missing_ok=True)
            runs.append(time_process([*under, self.program, "sweep", *options.split(), "-o", self.survey], repeats=1))
        return min(runs, key=lambda run: run.seconds)

    def query(self, *options: str) -> list[dict[str, str]]:
        output = time_process([self.program, "query", self.survey, "--format", "csv", *options], repeats=1).output
        return list(csv.DictReader(io.StringIO(output)))

    def degrees(self, ids: Sequence[int]) -> list[str]:
        rows = self.query("--columns", "degrees", "--where", " or ".join(f"id = {number}" for number in ids))
        return [row["degrees"] for row in rows]


def gap_per_group(call: str, order: int, ids: Sequence[int]) -> tuple[float, list[str]]:
    output = gap(GAP_SCRIPT.format(ids=list(ids), order=order, call=call, degrees=CALLS[call]))
    nanoseconds, *degrees = (output or "").splitlines()
    return int(nanoseconds) * 1e-9 / len(ids), degrees


def one_cpu() -> list[str]:
    """Keeps the thread that writes on the CPU of the one that computes."""
    return ["taskset", "-c", str(min(os.sched_getaffinity(0)))] if shutil.which("taskset") else []


def beside_gap(sweeps: Sweeps, stretches: list[range], samples: int) -> None:
    ids_512 = ",".join(f"{stretch[0]}..{stretch[-1]}" for stretch in stretches)
    cases = [
        (256, "", "BaumClausenInfo", 200),
        (256, "--matrices", "BaumClausenInfo", 40),
        (256, "--columns all", "IrrBaumClausen", 100),
        (512, "", "BaumClausenInfo", 300),
    ]
    rows = []
    for order, options, call, target in cases:
        swept = [number for stretch in stretches for number in stretch] if order == 512 else range(1, COUNTS[order] + 1)
        ids = sorted(random.Random(order).sample(swept, samples if call == "BaumClausenInfo" else samples // 4))
        theirs, degrees = gap_per_group(call, order, ids)
        work = f"--orders {order} {options} --threads 1" + (f" --ids {ids_512}" if order == 512 else "")
        run = sweeps.time(work, one_cpu())
        check(sweeps.degrees(ids) == degrees, f"the degrees of order {order} differ from GAP's")
        ours = run.seconds / len(swept)
        rows.append([f"`{f'--orders {order} {options}'.strip()}`", f"{len(swept):,}", duration(run.seconds),
                     duration(ours), f"`{call}`", duration(theirs), f"{theirs / ours:.0f}×", f"≥ {target}×"])
    header = ["sweep on one CPU", "groups", "process", "per group", "GAP's call", "GAP per group", "ratio", "target"]
    print_table(header, rows)


def scaling(sweeps: Sweeps, groups: int) -> None:
    ways: list[tuple[str, int, int, Sequence[str]]] = [
        ("1 thread, a tenth of the groups", groups // 10, 1, one_cpu()),
        ("1 thread", groups, 1, one_cpu()),
        ("2 threads", groups, 2, []),
        ("2 ranks", groups, 1, [*MPIRUN, "-n", "2"]),
    ]
    rows = []
    alone, counts = 0.0, None
    for name, count, threads, under in ways:
        run = sweeps.time(f"--orders 512 --ids 1..{count} --threads {threads}", under)
        if count == groups:
            found = sweeps.query("--count-by", "degrees")
            alone, counts = alone or run.seconds, counts or found
            check(found == counts and sum(int(row["count"]) for row in found) == groups, f"{name} gives other rows")
        rows.append([name, f"{count:,}", duration(run.seconds), f"{alone / run.seconds:.2f}×" if alone else "",
                     f"{run.peak_mib:.0f} MiB", f"{sweeps.survey.stat().st_size / count:.2f}"])
    print_table(["order 512", "groups", "process", "speed-up", "peak memory of a process", "bytes per group"], rows)


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--groups", type=int, default=3000000, help=f"of order 512, which has {COUNTS[512]}")
    options.add_argument("--samples", type=int, default=200, help="groups that GAP does of each order")
    arguments = options.parse_args()
    # Twenty stretches, spread evenly, stand for the whole of order 512.
    length = max(arguments.samples, arguments.groups // 60)
    stretches = [range(first, first + length) for first in range(1, 20 * (COUNTS[512] // 20), COUNTS[512] // 20)]
    with tempfile.TemporaryDirectory() as folder:
        sweeps = Sweeps(arguments.build, Path(folder))
        scaling(sweeps, arguments.groups)  # first, since a child's peak memory counts this process's at the fork
        beside_gap(sweeps, stretches, arguments.samples)


if __name__ == "__main__":
    main()
