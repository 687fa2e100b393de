"""The study's figures."""
from pathlib import Path
from typing import Any, Sequence

from matplotlib.figure import Figure

from .model import Model
from .workloads import Measurement

PARTS = (("compute", "compute", "#3567b5"), ("io", "I/O", "#d08a16"), ("waiting", "waiting and start-up", "#b9c0cb"))


def draw_times(axes: Any, series: Sequence[Measurement]) -> None:
    places = range(len(series))
    floor = [0.0] * len(series)
    for part, label, colour in PARTS:
        heights = [getattr(m, part) for m in series]
        bars = axes.bar(places, heights, 0.6, bottom=floor, color=colour, label=label)
        floor = [below + height for below, height in zip(floor, heights)]
    axes.bar_label(bars, [f"{m.efficiency:.0%}" for m in series], padding=2)
    ideal = axes.hlines([m.wall * m.efficiency for m in series], [x - 0.38 for x in places], [x + 0.38 for x in places],
                        color="black", linewidth=1.2)
    ideal.set_label("ideal time")
    axes.set_xticks(places, [str(m.layout) for m in series], rotation=45 if len(series) > 5 else 0)
    axes.set(title=series[0].workload, xlabel="ranks × threads", ylabel="seconds", ylim=(0, 1.15 * max(floor)))
    axes.spines[["top", "right"]].set_visible(False)


def plot_scaling(path: Path, scaling: str, measurements: Sequence[Measurement]) -> None:
    workloads = list(dict.fromkeys(m.workload for m in measurements))
    figure = Figure(figsize=(max(8, 4 * len(workloads)), 4.4))
    figure.subplots_adjust(left=0.08, right=0.98, top=0.84, bottom=0.24, wspace=0.28)
    figure.suptitle(f"{scaling.capitalize()} scaling, measured. Above each bar: its parallel efficiency")
    for axes, workload in zip(figure.subplots(1, len(workloads), squeeze=False)[0], workloads):
        draw_times(axes, [m for m in measurements if m.workload == workload])
    figure.legend(*axes.get_legend_handles_labels(), loc="lower center", ncol=4, frameon=False)
    figure.savefig(path, dpi=110)


def plot_model(path: Path, model: Model) -> None:
    most = 16 * max(model.root_limit, model.merge_limit, 1)
    cores = [most ** (step / 200) for step in range(201)]
    figure = Figure(figsize=(7, 4.6), layout="constrained")
    axes = figure.subplots()
    axes.loglog(cores, cores, color="#b9c0cb", label="ideal")
    axes.loglog(cores, [model.speed_up(count) for count in cores], color="#3567b5", label="model")
    axes.axvline(model.root_limit, color="#d08a16", linestyle="--",
                 label=f"rank 0 is always busy: {model.root_limit:.0f}")
    axes.axvline(model.merge_limit, color="black", linestyle=":",
                 label=f"the merge takes as long as the computing: {model.merge_limit:.0f}")
    axes.set(title="A model of a sweep on many ranks, not a measurement", xlabel="ranks of one thread",
             ylabel="speed-up")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="upper left")
    figure.savefig(path, dpi=110)
