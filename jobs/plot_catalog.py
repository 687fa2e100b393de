#!/usr/bin/python3
"""Draws the groups and the degree patterns of each order: plot_catalog.py degree-patterns.csv PICTURE"""
import csv
import sys
from collections import Counter

from matplotlib.figure import Figure


def main(table: str, picture: str) -> None:
    groups: Counter[int] = Counter()
    patterns: Counter[int] = Counter()
    with open(table, newline="") as file:
        for row in csv.DictReader(file):
            groups[int(row["order"])] += int(row["count"])
            patterns[int(row["order"])] += 1
    figure = Figure(figsize=(8, 4), layout="constrained")
    axes = figure.subplots()
    axes.vlines(list(groups), list(patterns.values()), list(groups.values()), color="#b9c0cb", linewidth=0.6)
    for counts, label, colour in ((groups, "groups", "#3567b5"), (patterns, "degree patterns", "#d08a16")):
        axes.plot(list(counts), list(counts.values()), ".", markersize=3, color=colour, label=label)
    for order, count in groups.most_common(5):
        axes.annotate(str(order), (order, count), xytext=(4, 0), textcoords="offset points", va="center")
    axes.set(xlabel="order", yscale="log")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="upper left", frameon=False, markerscale=3)
    figure.savefig(picture, dpi=100)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
