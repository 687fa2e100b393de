#!/usr/bin/python3
"""A convolution larger than its memory, and one shared between two threads or ranks, beside the same in memory."""
import tempfile
from pathlib import Path

import h5py
import numpy as np

import harness

GROUP = "sylow:2,16*sylow:2,8*dihedral:16"
ORDER = 1 << 26
STEP = 1 << 20
BOUND_MIB = 256


def write_signals(path: Path) -> complex:
    """Two random signals, written in steps. Returns the sum of their convolution."""
    random = np.random.default_rng(1)
    total = 1 + 0j
    with h5py.File(path, "w") as file:
        for name in "ab":
            dataset = file.create_dataset(name, (ORDER,), complex)
            subtotal = 0j
            for first in range(0, ORDER, STEP):
                values = (random.random(2 * STEP) - 0.5).view(complex)
                dataset[first:first + STEP] = values
                subtotal += values.sum()
            total *= subtotal
    return total


def compare(path: Path, reference: Path, expected_sum: complex) -> None:
    error = size = 0.0
    total = 0j
    with h5py.File(path) as file, h5py.File(reference) as other:
        for first in range(0, ORDER, STEP):
            got, expected = file["data"][first:first + STEP], other["data"][first:first + STEP]
            error += np.vdot(got - expected, got - expected).real
            size += np.vdot(expected, expected).real
            total += got.sum()
    harness.check(error < 1e-26 * size, f"{path.name} differs from the product in memory")
    harness.check(abs(total - expected_sum) < 1e-9 * abs(expected_sum), f"{path.name} has the wrong sum")


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("--folder", type=Path, help="where to put 8 GiB of files; by default the temporary folder")
    parser.add_argument("--repeats", type=int, default=2)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory(dir=arguments.folder) as name:
        folder = Path(name)
        expected_sum = write_signals(folder / "in.h5")
        convolve = [arguments.build / "isotype", "convolve", GROUP, "in.h5:/a", "in.h5:/b", "--threads"]
        commands = {"in memory": [*convolve, 1, "-o", "whole.h5"],
                    "2 threads": [*convolve, 2, "-o", "out.h5"],
                    f"`--memory {BOUND_MIB}M`": [*convolve, 1, "-o", "out.h5", "--memory", f"{BOUND_MIB}M"],
                    "2 ranks": [*harness.MPIRUN, "-n", 2, *convolve, 1, "-o", "out.h5"]}
        runs = {}
        for title, words in commands.items():
            runs[title] = harness.time_process(words, arguments.repeats, folder)
            if "out.h5" in words:
                compare(folder / "out.h5", folder / "whole.h5", expected_sum)
    print(f"`convolve {GROUP}` from and to HDF5. With `--memory {BOUND_MIB}M` the targets are 3 "
          f"times the time in memory, and {BOUND_MIB + 100} MiB.\n")
    harness.print_table(["run", "time", "over the time in memory", "peak memory of a process"],
                        [[title, harness.duration(run.seconds), f"{run.seconds / runs['in memory'].seconds:.2f}",
                          f"{run.peak_mib:.0f} MiB"] for title, run in runs.items()])


if __name__ == "__main__":
    main()
