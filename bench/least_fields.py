#!/usr/bin/python3
"""Least fields, Schur indices and decomposition, as whole processes on one thread. Times are CPU times."""
import json
import math
import tempfile
from pathlib import Path

from harness import check, duration, gap, gap_group, parser, print_table, time_process

GROUPS = Path(__file__).resolve().parent / "groups"
# The GROUP, the highest degree, and the degrees up to it.
CASES = {
    "M11": (GROUPS / "m11.perm", 55, "1^1 10^3 11^1 16^2 44^1 45^1 55^1"),
    "SL(2,19)": ("sl:2,19", 20, "1^1 9^2 10^2 18^9 19^1 20^8"),
    "M12": (GROUPS / "m12.perm", 176, "1^1 11^2 16^2 45^1 54^1 55^3 66^1 99^1 120^1 144^1 176^1"),
    "Sz(8)": (GROUPS / "sz-8.perm", 91, "1^1 14^2 35^3 64^1 65^3 91^1"),
    "M22": (GROUPS / "m22.perm", 55, "1^1 21^1 45^2 55^1"),
    "M24": (GROUPS / "m24.perm", 45, "1^1 23^1 45^2"),
    "J2": (GROUPS / "j2.perm", 36, "1^1 14^2 21^2 36^1"),
    "HS": (GROUPS / "hs.perm", 77, "1^1 22^1 77^1"),
    "W(E8)": (GROUPS / "weyl-e8.perm", 35, "1^2 8^2 28^2 35^2"),
    "S20": ("symmetric:20", 171, "1^2 19^2 170^2 171^2"),
}
SCRIPT = """
G := {group};;
start := Runtime();;
maps := IrreducibleRepresentationsDixon(G, Filtered(Irr(G), chi -> chi[1] <= {degree}));;
Print(Runtime() - start, " ", Length(maps), "\\n");
"""


def matrices(build: Path, limit: float) -> None:
    start_up = time_process(["gap", "-q", "-b", "-c", "QUIT;"], repeats=1).cpu_seconds
    rows, ratios = [], []
    for name, (group, degree, degrees) in CASES.items():
        words = [build / "isotype", "irreps", group, "--max-degree", degree, "--basis", "least-field", "--threads", 1]
        proved = time_process([*words, "--verify", "--format", "summary"], repeats=1).output
        check(proved.strip().endswith(f"degrees {degrees}"), f"{name}: {proved}")
        ours = time_process([*words, "--format", "json"], repeats=1)
        script = SCRIPT.format(group=gap_group(build, str(group)), degree=degree)
        output = gap(script, limit + start_up)
        theirs = int(output.split()[-2]) / 1000 if output else limit
        found = f"{output.split()[-1]} of {len(json.loads(ours.output)['irreps'])}" if output else ""
        ratios.append(theirs / ours.cpu_seconds)
        bound = "" if output else "over "
        rows.append([name, degree, duration(ours.cpu_seconds), bound + duration(theirs), found,
                     f"{bound}{ratios[-1]:.0f}×"])
    print_table(["group", "up to degree", "isotype", "`IrreducibleRepresentationsDixon`", "GAP found", "ratio"], rows)
    chosen = ratios[2:]
    print(f"geometric mean from M12 on (target ≥ 30×): {math.prod(chosen) ** (1 / len(chosen)):.0f}×\n")


def schur_indices(build: Path, folder: Path) -> None:
    seconds = {}
    for columns in ("all", "schur_indices"):
        survey = folder / f"{columns}.h5"
        words = [build / "isotype", "sweep", "--orders", 256, "--columns", columns, "--threads", 1, "-o", survey]
        seconds[columns] = time_process(words, repeats=1).cpu_seconds
        time_process([build / "isotype", "verify", survey], repeats=1)
    print_table(["order 256", "`--columns all`", "`schur_indices`", "ratio (target ≤ 3)"],
                [["", *map(duration, seconds.values()), f"{seconds['schur_indices'] / seconds['all']:.2f}"]])


def decompositions(build: Path, folder: Path) -> None:
    rows = []
    for name, points, factor in (("79:26", 79, 27), ("a 1000-cycle", 1000, 1)):
        file = folder / "action.json"
        maps = [[(x + 1) % points for x in range(points)], [x * factor % points for x in range(points)]]
        file.write_text(json.dumps({"generators": maps[:1] if factor == 1 else maps}))
        words = [build / "isotype", "decompose", file, "--threads", 1, "--format", "json"]
        run = time_process(words)
        check(run.output == time_process([*words, "--verify"], repeats=1).output, f"{name}: two runs differ")
        rows.append([name, duration(run.cpu_seconds)])
    print_table(["`decompose`", "isotype (target < 1 s)"], rows)


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--gap-limit", type=float, default=120, help="seconds after which GAP is stopped; 0 skips it")
    arguments = options.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        schur_indices(arguments.build, Path(folder))
        decompositions(arguments.build, Path(folder))
    if arguments.gap_limit > 0:
        matrices(arguments.build, arguments.gap_limit)


if __name__ == "__main__":
    main()
