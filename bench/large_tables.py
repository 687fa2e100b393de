#!/usr/bin/python3
"""Character tables of large permutation groups, as whole processes on one thread, beside GAP's Irr(G)."""
import csv
import io
import statistics
import tempfile
from pathlib import Path

from general import PRINT_DEGREES, group_file
from harness import Run, check, duration, gap, gap_group, parser, print_table, time_process

TABLE_SCRIPT = """
G := {group};;
start := NanosecondsSinceEpoch();;
irr := Irr(G);;
Print(NanosecondsSinceEpoch() - start, "\\n", pattern(List(irr, Degree)), "\\n");
"""
# It prints the time and the degrees after each group, and leaves off at the limit.
TRANSITIVE_SCRIPT = """
groups := Concatenation(List([2 .. 15], d -> List([1 .. NrTransitiveGroups(d)], k -> TransitiveGroup(d, k))));;
start := NanosecondsSinceEpoch();;
for G in groups do
  irr := Irr(G);;
  Print(NanosecondsSinceEpoch() - start, " ", pattern(List(irr, Degree)), "\\n");
  if NanosecondsSinceEpoch() - start > {limit} * 10^9 then break; fi;
od;
"""


def our_table(build: Path, file: str, degrees: str, threads: int = 1) -> Run:
    run = time_process([build / "isotype", "characters", group_file(file), "--format", "summary", "--threads", threads],
                       repeats=5)
    check(run.output.strip().endswith(f"degrees {degrees}"), f"{file}: {run.output}")
    return run


def single_groups(build: Path, limit: int) -> None:
    cases = {row["file"]: row["degrees"] for row in csv.DictReader(group_file("large.csv").read_text().splitlines())}
    ours = {file: our_table(build, file, degrees) for file, degrees in cases.items()}
    shared = our_table(build, "co3.perm", cases["co3.perm"], threads=2)
    print(f"Co3 on two threads: {ours['co3.perm'].seconds / shared.seconds:.2f} times as fast as on one\n", flush=True)
    rows, ratios = [], []
    for file, run in ours.items():
        output = gap(PRINT_DEGREES + TABLE_SCRIPT.format(group=gap_group(build, str(group_file(file)))), limit)
        seconds, over = float(limit), "over "
        if output is not None:
            nanoseconds, found = output.splitlines()[-2:]
            check(found == cases[file], f"GAP on {file}: {found}")
            seconds, over = int(nanoseconds) * 1e-9, ""
        ratios.append(seconds / run.seconds)
        rows.append([file.removesuffix(".perm"), duration(run.seconds), f"{run.peak_mib:.0f}", over + duration(seconds),
                     f"{over}{ratios[-1]:.0f}"])
    rows.append(["geometric mean", "", "", "", f"{statistics.geometric_mean(ratios):.0f}"])
    print_table(["group", "isotype", "MiB", "GAP", "ratio"], rows)


def transitive_groups(build: Path, limit: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        run = time_process([build / "isotype", "sweep", "--transitive", "2..15", "--characters", "--overwrite",
                            "--threads", 1, "-o", "survey.h5"], repeats=1, folder=Path(name))
        listed = time_process([build / "isotype", "query", "survey.h5", "--columns", "degrees", "--format", "csv"],
                              repeats=1, folder=Path(name))
    degrees = [row["degrees"] for row in csv.DictReader(io.StringIO(listed.output))]
    output = gap(PRINT_DEGREES + TRANSITIVE_SCRIPT.format(limit=limit)) or ""
    lines = [line.split(" ", 1) for line in output.splitlines() if line[:1].isdigit()]
    check(len(degrees) == 650 and [found for _, found in lines] == degrees[:len(lines)], "GAP finds other degrees")
    seconds, over = int(lines[-1][0]) * 1e-9, "" if len(lines) == len(degrees) else "over "
    print_table(["work", "isotype", "GAP", "ratio"],
                [["transitive groups of degree 2 to 15", duration(run.seconds), over + duration(seconds),
                  f"{over}{seconds / run.seconds:.0f}"]])


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--limit", type=int, default=120, help="the seconds after which GAP is stopped")
    options.add_argument("--only", choices=["groups", "transitive"])
    arguments = options.parse_args()
    if arguments.only != "transitive":
        single_groups(arguments.build, arguments.limit)
    if arguments.only != "groups":
        transitive_groups(arguments.build, arguments.limit)


if __name__ == "__main__":
    main()
