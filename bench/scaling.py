#!/usr/bin/python3
"""Strong and weak scaling over ranks × threads: of a sweep, of one large group, of fft and of convolve.

Writes scaling.csv, model.csv and three plots, and prints both tables. It needs python3-h5py, python3-matplotlib and
the groups of order 512. In a Slurm allocation, with the output on a shared file system:

  bench/scaling.py --size full --layouts 1x1,1x16,4x16,16x16 --launcher 'srun --mpi=pmix -n {ranks} -c {threads}'
"""
import argparse
import csv
import os
import re
import shlex
import tempfile
from pathlib import Path
from typing import Sequence

from harness import MPIRUN, check, duration, parser, print_table
from scaling_study.model import Model
from scaling_study.plots import plot_model, plot_scaling
from scaling_study.workloads import SIZES, Layout, Measurement, Workloads

WORK = ("sweep", "irreps", "fft", "convolve")
SCALINGS = ("strong", "weak")


def layouts_of(text: str) -> list[Layout]:
    matches = [re.fullmatch(r"([1-9]\d*)[x×]([1-9]\d*)", word.strip()) for word in text.split(",")]
    if not all(matches):
        raise argparse.ArgumentTypeError(f"'{text}' is not a list of RANKSxTHREADS, such as 1x1,2x8")
    return sorted({Layout(int(match[1]), int(match[2])) for match in matches if match}, key=lambda x: (x.cores, x))


def layouts_of_this_machine() -> list[Layout]:
    """Each power of two of cores, as threads alone and as ranks alone."""
    cores = [1 << k for k in range(len(os.sched_getaffinity(0)).bit_length())]
    return layouts_of(",".join(f"1x{count},{count}x1" for count in cores))


def measure(workloads: Workloads, names: Sequence[str], scalings: Sequence[str], layouts: Sequence[Layout],
            repeats: int) -> list[Measurement]:
    """The quickest run of each. The efficiency is the work per core and second, over that of the first layout."""
    measurements = []
    for name in names:
        usable = [layout for layout in layouts if layout.ranks == 1 or name != "irreps"]
        for scaling in scalings:
            series = [min((workloads.measure(name, scaling, layout) for _ in range(repeats)), key=lambda run: run.wall)
                      for layout in usable]
            check(scaling == "weak" or len({run.answer for run in series}) <= 1, "the result depends on the layout")
            for run in series:
                run.efficiency = run.work_per_core_second / series[0].work_per_core_second
            measurements += series
    return measurements


def write_csv(path: Path, rows: Sequence[Sequence[object]]) -> None:
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([f"{cell:.6g}" if isinstance(cell, float) else cell for cell in row] for row in rows)


def report_measurements(folder: Path, measurements: Sequence[Measurement]) -> None:
    write_csv(folder / "scaling.csv",
              [("workload", "scaling", "ranks", "threads", "input", "work", "wall_seconds", "compute_seconds",
                "io_seconds", "waiting_seconds", "efficiency"),
               *((m.workload, m.scaling, *m.layout, m.subject, m.work, m.wall, m.compute, m.io, m.waiting, m.efficiency)
                 for m in measurements)])
    print_table(["work", "scaling", "ranks × threads", "time", "compute", "I/O", "waiting", "efficiency"],
                [[m.workload, m.scaling, m.layout, duration(m.wall),
                  *(f"{part / m.wall:.0%}" for part in (m.compute, m.io, m.waiting)), f"{m.efficiency:.2f}"]
                 for m in measurements])
    for scaling in {m.scaling for m in measurements}:
        plot_scaling(folder / f"{scaling}.png", scaling, [m for m in measurements if m.scaling == scaling])


def report_model(folder: Path, model: Model) -> None:
    rows = [("measured", "computing a unit of work, seconds", model.compute),
            ("measured", "rank 0 handing out and saving a unit, seconds", model.root),
            ("measured", "merging a unit, seconds", model.merge),
            ("model", "one-thread ranks that keep rank 0 busy", round(model.root_limit)),
            ("model", "one-thread ranks at which the merge takes as long as the sweep", round(model.merge_limit))]
    write_csv(folder / "model.csv", [("source", "quantity", "value"), *rows])
    print_table(["source", "quantity", "value"],
                [[source, quantity, f"{value:.3g}" if isinstance(value, float) else value]
                 for source, quantity, value in rows])
    plot_model(folder / "model.png", model)


def main() -> None:
    options = parser(__doc__)
    options.formatter_class = argparse.RawDescriptionHelpFormatter
    options.add_argument("--size", choices=SIZES, default="quick", help="quick takes about a minute on two cores")
    options.add_argument("--layouts", type=layouts_of, default=layouts_of_this_machine(), help="such as 1x1,1x8,4x8")
    options.add_argument("--work", nargs="+", choices=WORK, default=WORK)
    options.add_argument("--scaling", nargs="+", choices=SCALINGS, default=SCALINGS)
    options.add_argument("--launcher", default=shlex.join(MPIRUN) + " -n {ranks}", help="what starts several ranks")
    options.add_argument("--repeats", type=int, default=2, help="how many runs to take the quickest of")
    options.add_argument("-o", "--output", type=Path, help="the folder for the results; by default BUILD/scaling")
    arguments = options.parse_args()
    folder = (arguments.output or arguments.build / "scaling").resolve()
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        workloads = Workloads(arguments.build / "isotype", arguments.launcher, SIZES[arguments.size], Path(scratch))
        measurements = measure(workloads, arguments.work, arguments.scaling, arguments.layouts,
                               max(arguments.repeats, 1))
    report_measurements(folder, measurements)
    # Only with several ranks do the units reach rank 0 as messages.
    sweeps = [m for m in measurements if m.workload == "sweep" and m.scaling == "strong"]
    if sweeps:
        report_model(folder, Model.of_timings(max(sweeps, key=lambda m: m.layout).timings))


if __name__ == "__main__":
    main()
