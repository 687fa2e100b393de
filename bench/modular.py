#!/usr/bin/python3
"""Irreducibles modulo each prime that divides the order: the CPU time of the whole process, beside GAP."""
import statistics
from pathlib import Path

from general import PRINT_DEGREES, group_file
from harness import check, duration, gap, gap_group, parser, print_table, time_process

PRIMES = {"m11.perm": (2, 3, 5, 11), "m12.perm": (2, 3, 5, 11), "a8.perm": (2, 3, 5, 7), "sz-8.perm": (2, 5, 7, 13)}
SCRIPT = """
G := {group};;
clock := {{}} -> Runtimes().user_time + Runtimes().system_time;;
start := clock();;
modules := IrreducibleModules(G, GF({prime}), 0)[2];;
Print(clock() - start, "\\n", pattern(List(modules, MTX.Dimension)), "\\n");
"""
START_OF_GAP = 3


def ours(build: Path, file: Path, prime: int) -> tuple[float, str]:
    command: list[object] = [build / "isotype", "irreps", file, "--field", prime, "--threads", 1, "--format", "summary"]
    run = time_process(command)
    check(run.output == time_process([*command, "--verify"], repeats=1).output, f"{file} modulo {prime}")
    return run.cpu_seconds, run.output.split("degrees ")[1].strip()


def theirs(build: Path, file: Path, prime: int, degrees: str, limit: int) -> tuple[float, bool]:
    """GAP's seconds, and whether it finished in them."""
    output = gap(PRINT_DEGREES + SCRIPT.format(group=gap_group(build, str(file)), prime=prime), limit + START_OF_GAP)
    if output is None:
        return limit, False
    milliseconds, found = output.splitlines()[-2:]
    check(found == degrees, f"GAP on {file} modulo {prime}: {found}")
    return int(milliseconds) * 1e-3, True


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--limit", type=int, default=120, help="the seconds after which GAP is stopped")
    arguments = options.parse_args()
    rows, ratios = [], []
    for name, primes in PRIMES.items():
        for prime in primes:
            seconds, degrees = ours(arguments.build, group_file(name), prime)
            gap_seconds, finished = theirs(arguments.build, group_file(name), prime, degrees, arguments.limit)
            over = "" if finished else "over "
            ratios.append(gap_seconds / seconds)
            rows.append([name.removesuffix(".perm"), prime, duration(seconds), over + duration(gap_seconds),
                         f"{over}{ratios[-1]:.0f}"])
    rows.append(["geometric mean", "", "", "", f"{statistics.geometric_mean(ratios):.0f}"])
    print_table(["group", "prime", "isotype", "`IrreducibleModules`", "ratio"], rows)


if __name__ == "__main__":
    main()
