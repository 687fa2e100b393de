#!/usr/bin/python3
"""Groups that are not supersolvable, as whole processes on one thread beside GAP: matrices, and character tables."""
import csv
import io
import tempfile
from pathlib import Path
from typing import Optional

from harness import Run, check, duration, gap, gap_group, parser, print_table, time_process

# The file under groups/, and the degrees.
BESIDE_GAP = {
    "A6": ("a6.perm", "1^1 5^2 8^2 9^1 10^1"),
    "S6": ("s6.perm", "1^2 5^4 9^2 10^2 16^1"),
    "PSL(2,8)": ("psl-2-8.perm", "1^1 7^4 8^1 9^3"),
    "SL(2,9)": ("sl-2-9.perm", "1^1 4^2 5^2 8^4 9^1 10^3"),
}
BEYOND_GAP = {
    "PSL(2,13)": ("psl-2-13.perm", "1^1 7^2 12^3 13^1 14^2"),
    "M11": ("m11.perm", "1^1 10^3 11^1 16^2 44^1 45^1 55^1"),
}
# The order, and the number of classes.
LARGE_TABLES = {"symmetric:9*cyclic:3": (1088640, 90), "alternating:5^2*dihedral:314": (1130400, 2000)}
PRINT_DEGREES = """
pattern := degrees -> JoinStringsWithSeparator(
  List(Collected(degrees), t -> Concatenation(String(t[1]), "^", String(t[2]))), " ");;
"""
MATRICES_SCRIPT = """
G := {group};;
start := NanosecondsSinceEpoch();;
maps := IrreducibleRepresentations(G);;
Print(NanosecondsSinceEpoch() - start, "\\n", pattern(List(maps, f -> Length(Image(f, One(G))))), "\\n");
"""
# The groups are made before the clock starts.
TABLES_SCRIPT = """
groups := List({ids}, id -> SmallGroup(id[1], id[2]));;
IrrDixonSchneider(SmallGroup(24, 3));;
start := NanosecondsSinceEpoch();;
tables := List(groups, IrrDixonSchneider);;
Print(NanosecondsSinceEpoch() - start, "\\n");
for irr in tables do Print(pattern(List(irr, Degree)), "\\n"); od;
"""

Row = dict[str, str]


def group_file(name: str) -> Path:
    return Path(__file__).resolve().parent / "groups" / name


def our_matrices(build: Path, file: str, degrees: str) -> float:
    run = time_process([build / "isotype", "irreps", group_file(file), "--format", "summary", "--threads", 1])
    check(run.output.strip().endswith(f"degrees {degrees}"), f"{file}: {run.output}")
    return run.seconds


def gap_matrices(build: Path, file: str, degrees: str, limit: float) -> Optional[float]:
    output = gap(PRINT_DEGREES + MATRICES_SCRIPT.format(group=gap_group(build, str(group_file(file)))), limit)
    if output is None:
        return None
    nanoseconds, found = output.splitlines()[-2:]  # GAP may print notes first
    check(found == degrees, f"GAP on {file}: {found}")
    return int(nanoseconds) * 1e-9


def matrices(build: Path, limit: float) -> None:
    ours = {name: our_matrices(build, *case) for name, case in {**BESIDE_GAP, **BEYOND_GAP}.items()}
    start_up = time_process(["gap", "-q", "-b", "-c", "QUIT;"], repeats=1).seconds
    rows = []
    for name, case in BESIDE_GAP.items():
        theirs = gap_matrices(build, *case, limit + 2 * start_up)
        bound, seconds = ("", theirs) if theirs else ("over ", limit)
        rows.append([name, duration(ours[name]), bound + duration(seconds), f"{bound}{seconds / ours[name]:.0f}×"])
    print_table(["group", "isotype", "`IrreducibleRepresentations`", "ratio (target ≥ 30×)"], rows)
    print_table(["group", "isotype", "over the time of SL(2,9) (target ≤ 30×)"],
                [[name, duration(ours[name]), f"{ours[name] / ours['SL(2,9)']:.1f}×"] for name in BEYOND_GAP])


def sweep(build: Path, folder: Path, *options: object, where: str = "order > 0") -> tuple[Run, list[Row]]:
    survey = folder / "survey.h5"
    survey.unlink(missing_ok=True)
    run = time_process([build / "isotype", "sweep", *options, "-o", survey], repeats=1)
    query = [build / "isotype", "query", survey, "--columns", "group,degrees", "--where", where, "--format", "csv"]
    return run, list(csv.DictReader(io.StringIO(time_process(query, repeats=1).output)))


def our_tables(build: Path, folder: Path, rows: list[Row]) -> float:
    """The further columns are read off the whole table."""
    listing = folder / "groups.txt"
    listing.write_text("".join(row["group"] + "\n" for row in rows))
    run, found = sweep(build, folder, "--groups", listing, "--columns", "all", "--threads", 1)
    check(found == rows, "two sweeps differ")
    return run.seconds


def catalog_tables(build: Path, folder: Path, every: int) -> None:
    _, rows = sweep(build, folder, "--orders", "1..511", where="supersolvable = false")
    check(len(rows) == 2121, f"{len(rows)} groups are not supersolvable")
    sample = rows[::every]
    ids = [[int(part) for part in row["group"].split(".")] for row in sample]
    nanoseconds, *degrees = (gap(PRINT_DEGREES + TABLES_SCRIPT.format(ids=ids)) or "").splitlines()
    check(degrees == [row["degrees"] for row in sample], "GAP finds other degrees")
    ours, theirs = our_tables(build, folder, sample), int(nanoseconds) * 1e-9
    print_table(["character tables", "isotype", "`IrrDixonSchneider`", "ratio (target ≥ 10×)"],
                [[f"{len(sample)} of the catalog's 2,121", duration(ours), duration(theirs), f"{theirs / ours:.0f}×"],
                 ["all 2,121", duration(our_tables(build, folder, rows)), "", ""]])


def large_tables(build: Path) -> None:
    rows = []
    for group, (order, classes) in LARGE_TABLES.items():
        run = time_process([build / "isotype", "characters", group, "--format", "summary", "--threads", 1], repeats=1)
        check(run.output.startswith(f"order {order} classes {classes} "), f"{group}: {run.output}")
        rows.append([f"`{group}`", f"{order:,}", f"{classes:,}", duration(run.seconds), f"{run.peak_mib:.0f} MiB"])
    print_table(["character table", "order", "classes", "isotype", "peak memory"], rows)


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--gap-limit", type=float, default=15, help="seconds after which GAP is stopped on a group")
    options.add_argument("--every", type=int, default=8, help="GAP gets every so many of the catalog's groups")
    options.add_argument("--no-large", action="store_true", help="leave out the tables of order 10^6")
    arguments = options.parse_args()
    matrices(arguments.build, arguments.gap_limit)
    with tempfile.TemporaryDirectory() as folder:
        catalog_tables(arguments.build, Path(folder), arguments.every)
    if not arguments.no_large:
        large_tables(arguments.build)


if __name__ == "__main__":
    main()
