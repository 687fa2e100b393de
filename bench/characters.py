"""Character tables and products on one thread, beside GAP."""
from pathlib import Path

import harness

TABLES = ["sylow:3,27", "dihedral:4096"]
PRODUCTS = ["sylow:2,16", "sylow:3,27", "heisenberg:31", "unitriangular:8,2"]
GAP_LIMIT = 30
GAP_PAIRS = 200000


def gap_table(build: Path, group: str, method: str, summary: str) -> float:
    """GAP's seconds for the table, its classes included, or the limit at which it was stopped."""
    printed = harness.gap(f"""
        G := {harness.gap_group(build, group)};;
        start := NanosecondsSinceEpoch();;
        irr := {method}(G);;
        elapsed := NanosecondsSinceEpoch() - start;;
        # GAP 4.12's IrrConlon lists some characters of a dihedral group twice.
        irr := Set(irr, ValuesOfClassFunction);;
        Print(elapsed, " order ", Size(G), " classes ", Length(irr), " degrees");
        for pair in Collected(List(irr, chi -> chi[1])) do Print(" ", pair[1], "^", pair[2]); od;
        Print("\\n");""", GAP_LIMIT)
    if printed is None:
        return GAP_LIMIT
    nanoseconds, found = printed.split(maxsplit=1)
    harness.check(found.strip() == summary.strip(), f"{group}: GAP has {found}, and isotype {summary}")
    return int(nanoseconds) * 1e-9


def tables(build: Path) -> None:
    rows = []
    for group in TABLES:
        command = [build / "isotype", "characters", group, "--format", "summary", "--threads"]
        alone, shared = (harness.time_process([*command, threads], repeats=7) for threads in (1, 2))
        gap = [gap_table(build, group, method, alone.output) for method in ("IrrBaumClausen", "IrrConlon")]
        rows.append([f"`{group}`", harness.duration(alone.seconds), harness.duration(shared.seconds),
                     *(("stopped at " if seconds == GAP_LIMIT else "") + harness.duration(seconds) for seconds in gap),
                     f"{min(gap) / alone.seconds:.0f}×"])
    harness.print_table(["character table", "isotype", "on 2 threads", "`IrrBaumClausen`", "`IrrConlon`",
                         "faster by (target 50×)"], rows)


def gap_product(build: Path, group: str) -> float:
    """GAP's seconds for one product, without those of its loop."""
    printed = harness.gap(f"""
        G := {harness.gap_group(build, group)};;
        pcgs := FamilyPcgs(G);;
        random := i -> PcElementByExponentsNC(pcgs, List(RelativeOrders(pcgs), p -> Random(0, p - 1)));;
        a := List([1 .. {GAP_PAIRS}], random);; b := List([1 .. {GAP_PAIRS}], random);;
        loop := function(multiplies)
          local start, i, x;
          start := NanosecondsSinceEpoch();
          if multiplies then for i in [1 .. Length(a)] do x := a[i] * b[i]; od;
          else for i in [1 .. Length(a)] do x := a[i]; x := b[i]; od; fi;
          return NanosecondsSinceEpoch() - start;
        end;;
        Print(Minimum(List([1 .. 3], i -> loop(true))) - Minimum(List([1 .. 3], i -> loop(false))), "\\n");""")
    return int(printed or "") * 1e-9 / GAP_PAIRS


def products(build: Path) -> None:
    records = harness.google_benchmark(build / "bench" / "bench_products", "--benchmark_min_time=0.1")

    def each(group: str, method: str) -> float:
        record = records[f"products/{group}/{method}"]
        return float(record["seconds"] / record["pairs"])

    def cell(group: str, method: str) -> str:
        preparation = records[f"preparation/{group}/{method}"]["seconds"]
        return f"{harness.duration(each(group, method))} ({harness.duration(preparation)})"

    rows = []
    for group in PRODUCTS:
        gap = gap_product(build, group)
        rows.append([f"`{group}`", cell(group, "dft"), cell(group, "collect"), harness.duration(each(group, "plain")),
                     records[f"products/{group}/default"]["label"], harness.duration(gap),
                     f"{gap / each(group, 'default'):.1f}×"])
    harness.print_table(["one product (and the preparation)", "DFT", "collection", "collection without tables",
                         "default", "GAP", "default faster by (target 3×)"], rows)


if __name__ == "__main__":
    folder = harness.parser(__doc__).parse_args().build
    tables(folder)
    products(folder)
