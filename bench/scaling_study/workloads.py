"""The four kinds of work, each run once on a layout, checked, and split into compute, I/O and waiting."""
import json
import math
import resource
import shlex
from dataclasses import dataclass, field
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

import h5py
import numpy as np

from harness import check, time_process


class Layout(NamedTuple):
    ranks: int
    threads: int

    @property
    def cores(self) -> int:
        return self.ranks * self.threads

    def __str__(self) -> str:
        return f"{self.ranks} × {self.threads}"


class Size(NamedTuple):
    """Weak scaling gives each core the first of a pair. Strong scaling shares the second."""
    shards: tuple[int, int]  # one of so many shards of order 512: an even sample of its groups
    large_group: tuple[str, str]
    transform: tuple[str, str]


SIZES = {"quick": Size((64, 32), ("sylow:2,16^2", "sylow:2,32"),
                       ("sylow:2,16*sylow:2,8", "sylow:2,16*sylow:2,8*cyclic:2")),
         "medium": Size((64, 32), ("sylow:2,16^2", "sylow:2,32"),
                        ("sylow:2,16*sylow:2,8", "sylow:2,16*sylow:2,8*dihedral:16")),
         "full": Size((256, 1), ("sylow:2,16^2", "sylow:2,32*cyclic:2"),
                      ("sylow:2,16*sylow:2,8", "sylow:2,16*sylow:2,8*dihedral:64"))}


@dataclass
class Measurement:
    """Seconds are those of the whole process, launcher included. What is not compute or I/O is waiting."""
    workload: str
    scaling: str
    layout: Layout
    subject: str
    work: int
    wall: float
    compute: float
    io: float
    answer: str
    timings: dict[str, Any] = field(default_factory=dict)
    efficiency: float = 1.0

    @property
    def waiting(self) -> float:
        return max(self.wall - self.compute - self.io, 0.0)

    @property
    def work_per_core_second(self) -> float:
        return self.work / self.layout.cores / self.wall


def sized_group(pair: tuple[str, str], scaling: str, layout: Layout) -> str:
    """A cyclic factor multiplies the order and the sum of the degrees alike."""
    if scaling == "strong":
        return pair[1]
    return pair[0] if layout.cores == 1 else f"{pair[0]}*cyclic:{layout.cores}"


@dataclass
class Workloads:
    program: Path
    launcher: str
    size: Size
    scratch: Path

    def run(self, layout: Layout, *words: object) -> tuple[float, dict[str, Any]]:
        launcher = shlex.split(self.launcher.format(**layout._asdict())) if layout.ranks > 1 else []
        command = [*launcher, self.program, *words, "--threads", layout.threads, "--timings", "timings.json"]
        seconds = time_process(command, repeats=1, folder=self.scratch).seconds
        return seconds, json.loads((self.scratch / "timings.json").read_text())

    def sweep(self, scaling: str, layout: Layout) -> Measurement:
        """The work is the number of groups. Rank 0 saves while the threads compute, so only the merge counts as I/O."""
        shards = self.size.shards[1] if scaling == "strong" else max(self.size.shards[0] // layout.cores, 1)
        work = ["--orders", "512", "--shard", f"0/{shards}"]
        wall, timings = self.run(layout, "sweep", *work, "-o", "survey.h5")
        with h5py.File(self.scratch / "survey.h5") as survey:
            groups, digest = len(survey["groups/classes"]), str(survey.attrs["matrices_digest"])
            check(bool(np.all(survey["groups/classes"][:] > 0)), "a group has no irreducibles")
        (self.scratch / "survey.h5").unlink()
        return Measurement("sweep", scaling, layout, " ".join(work), groups, wall,
                           timings["compute_seconds"] / layout.cores, timings["merge_seconds"], digest, timings)

    def large_group(self, scaling: str, layout: Layout) -> Measurement:
        """The work is the sum of the degrees. Idle threads are made to sleep, so that CPU time is compute."""
        group = sized_group(self.size.large_group, scaling, layout)
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        run = time_process(["env", "OMP_WAIT_POLICY=passive", self.program, "irreps", group, "--format", "summary",
                            "--threads", layout.threads], repeats=1)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        words = run.output.split()
        terms = [(int(degree), int(count)) for degree, count in (term.split("^") for term in words[5:])]
        check(sum(count * degree ** 2 for degree, count in terms) == int(words[1]), f"the degrees of {group}")
        busy = (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime) / layout.threads
        return Measurement("large group", scaling, layout, group, sum(count * degree for degree, count in terms),
                           run.seconds, min(busy, run.seconds), 0.0, run.output)

    def signal(self, group: str) -> tuple[Path, int]:
        """The function g -> g mod 7, made once for each order."""
        order = json.loads(time_process([self.program, "info", group, "--format", "json"], repeats=1).output)["order"]
        path = self.scratch / f"signal-{order}.h5"
        if not path.exists():
            with h5py.File(path, "w") as file:
                data = file.create_dataset("data", (order,), complex)
                for first in range(0, order, 1 << 22):
                    end = min(first + (1 << 22), order)
                    data[first:end] = (np.arange(first, end) % 7).astype(complex)
        return path, order

    def transform(self, scaling: str, layout: Layout, command: str) -> Measurement:
        """The work is |G| log |G|. A spectrum starts with the signal's sum, and a convolution multiplies the sums."""
        group = sized_group(self.size.transform, scaling, layout)
        signal, order = self.signal(group)
        wall, timings = self.run(layout, command, group, *[signal] * (1 if command == "fft" else 2), "-o", "result.h5")
        total = order // 7 * 21 + sum(range(order % 7))
        with h5py.File(self.scratch / "result.h5") as result:
            data = result["data"]
            found = data[0] if command == "fft" else sum(
                data[first:first + (1 << 22)].sum() for first in range(0, order, 1 << 22)) / total
            check(abs(found - total) < 1e-12 * total, f"{command} on {group}")
        (self.scratch / "result.h5").unlink()
        compute, io = (fmean(rank[part] for rank in timings["ranks"]) for part in ("compute", "io"))
        return Measurement(command, scaling, layout, group, round(order * math.log2(order)), wall, compute, io, "")

    def measure(self, workload: str, scaling: str, layout: Layout) -> Measurement:
        if workload in ("fft", "convolve"):
            return self.transform(scaling, layout, workload)
        return (self.sweep if workload == "sweep" else self.large_group)(scaling, layout)
