#!/usr/bin/python3
"""Baum-Clausen on single groups: beside GAP's BaumClausenInfo, on threads, and as in Clausen and Müller's table."""
from pathlib import Path
from statistics import geometric_mean

from harness import check, duration, gap, gap_group, google_benchmark, parser, print_table, time_process

BESIDE_GAP = ["sylow:2,16", "dihedral:6^7", "unitriangular:5,3", "heisenberg:101"]

# The output length, and the milliseconds on a Pentium II at 300 MHz, from section 3.4 of the paper.
PAPER = {"dihedral:6^5": (13235, 266), "dihedral:6^6": (63528, 1125), "dihedral:6^7": (296464, 4250),
         "128.134": (280, 15), "sylow:2,16": (30960, 2156)}

SYLOW_32 = ("order 2147483648 classes 26795 degrees 1^32 2^120 4^504 8^1338 16^2808 32^4302 64^5490 128^5253 256^4020 "
            "512^2073 1024^750 2048^105")


def time_gap(build: Path, group: str, classes: int) -> float:
    """The quickest of three calls, each on a fresh group."""
    printed = gap(f"""for k in [1 .. 3] do
        G := {gap_group(build, group)};;
        start := NanosecondsSinceEpoch();; info := BaumClausenInfo(G);;
        Print(NanosecondsSinceEpoch() - start, " ", Length(info.lin) + Length(info.nonlin), "\\n"); od;""") or ""
    runs = [[int(word) for word in line.split()] for line in printed.splitlines()]
    check([count for _, count in runs] == [classes] * 3, f"GAP finds another number of irreducibles for {group}")
    return min(nanoseconds for nanoseconds, _ in runs) / 1e9


def main() -> None:
    build = parser(__doc__).parse_args().build
    records = google_benchmark(build / "bench/bench_irreps", "--benchmark_filter=-kernel")
    ours = {name.split("/")[0]: record for name, record in records.items()}

    theirs = {group: time_gap(build, group, int(ours[group]["classes"])) for group in BESIDE_GAP}
    ratios = {group: theirs[group] / ours[group]["seconds"] for group in BESIDE_GAP}
    print_table(["group", "isotype", "GAP", "ratio"],
                [*([f"`{group}`", duration(ours[group]["seconds"]), duration(theirs[group]), f"{ratios[group]:.0f}×"]
                   for group in BESIDE_GAP),
                 ["geometric mean", "", "", f"{geometric_mean(ratios.values()):.0f}×"]])

    command = [build / "isotype", "irreps", "sylow:2,32", "--format", "summary", "--threads"]
    runs = {threads: time_process([*command, threads]) for threads in (1, 2)}
    check(all(run.output.strip() == SYLOW_32 for run in runs.values()), "the degrees of sylow:2,32")
    print_table(["threads", "time", "speed-up", "peak memory"],
                [[threads, duration(run.seconds), f"{runs[1].seconds / run.seconds:.2f}×", f"{run.peak_mib:.0f} MiB"]
                 for threads, run in runs.items()])

    print_table(["group", "order", "classes", "entries", "time", "per entry", "paper: output length", "paper: time"],
                [[f"`{group}`", *(int(ours[group][key]) for key in ("order", "classes", "output_length")),
                  duration(ours[group]["seconds"]), duration(ours[group]["seconds"] / ours[group]["output_length"]),
                  length, f"{milliseconds} ms"] for group, (length, milliseconds) in PAPER.items()])


if __name__ == "__main__":
    main()
