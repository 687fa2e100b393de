#!/usr/bin/python3
"""Irreducibles over finite fields: the whole process on one thread, beside GAP's IrreducibleModules."""
import tempfile
import time
from pathlib import Path

from harness import check, duration, gap, gap_group, parser, print_table, time_process

# A group, a field, and the length of the Frobenius orbit of every nontrivial character: 1 where all are rational.
CASES = [("sylow:2,16", 3, 1), ("unitriangular:5,3", 2, 2), ("cyclic:1019", 2, 1018)]

# On cyclic:1019 the first stops with an error, for want of a Conway polynomial of GF(2^1018).
METHODS = [("`IrreducibleModules`", "IrreducibleModules(G, F, 0)[2]"),
           ("MeatAxe, as `IrreducibleModules` fails", "MTX.CollectedFactors(RegularModule(G, F)[2])")]


def expected_degrees(build: Path, group: str, conjugates: int) -> str:
    """The degrees over the field, from the complex ones."""
    summary = time_process([build / "isotype", "irreps", group, "--format", "summary"], repeats=1).output
    counts = {int(degree): int(count) for degree, count in (term.split("^") for term in summary.split()[5:])}
    counts[1] -= 1
    over_field = {degree * conjugates: count // conjugates for degree, count in counts.items()}
    over_field[1] = over_field.get(1, 0) + 1
    return " ".join(f"{degree}^{count}" for degree, count in sorted(over_field.items()))


def ours(build: Path, group: str, field: int, conjugates: int) -> tuple[float, str]:
    command: list[object] = [build / "isotype", "irreps", group, "--field", field, "--threads", 1]
    run = time_process([*command, "--format", "summary"], repeats=5)
    degrees = run.output.split("degrees ")[1].strip()
    check(degrees == expected_degrees(build, group, conjugates), f"{group} has the degrees {degrees}")
    with tempfile.TemporaryDirectory() as folder:
        time_process([*command, "-o", "irreps.h5"], repeats=1, folder=Path(folder))
        time_process([build / "isotype", "verify", "irreps.h5"], repeats=1, folder=Path(folder))
    return run.seconds, run.output.split()[3]


def theirs(build: Path, group: str, field: int, count: str, limit: float) -> tuple[str, float, bool]:
    """The method that GAP can use, its seconds without start-up and the group's construction, and if it finished."""
    construction = f"G := {gap_group(build, group)};; F := GF({field});; BreakOnError := false;;\n"
    start = time.perf_counter()
    gap(construction)
    allowance = 2 * (time.perf_counter() - start)
    for name, expression in METHODS:
        output = gap(f"{construction}start := NanosecondsSinceEpoch();;\n"
                     f"result := CALL_WITH_CATCH({{}} -> Length({expression}), []);;\n"
                     'if result[1] then Print("found ", result[2], " ", NanosecondsSinceEpoch() - start, "\\n"); fi;',
                     limit=limit + allowance)
        if output is None:
            return name, limit, False
        if "found " in output:
            found, nanoseconds = output.split("found ")[1].split()
            check(found == count, f"GAP finds {found} irreducibles of {group}")
            return name, int(nanoseconds) / 1e9, True
    raise SystemExit(f"GAP fails on {group} by every method")


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--limit", type=float, default=10, help="the seconds after which GAP is stopped")
    arguments = options.parse_args()
    rows = []
    for group, field, conjugates in CASES:
        seconds, count = ours(arguments.build, group, field, conjugates)
        method, gap_seconds, finished = theirs(arguments.build, group, field, count, arguments.limit)
        rows.append([f"`{group}`", f"GF({field})", duration(seconds), method,
                     ("" if finished else "stopped after ") + duration(gap_seconds),
                     f"{'' if finished else '> '}{int(gap_seconds / seconds)}×", "≥ 100×"])
    print_table(["group", "field", "isotype", "GAP's method", "GAP", "ratio", "target"], rows)


if __name__ == "__main__":
    main()
