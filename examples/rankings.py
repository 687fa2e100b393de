"""The spectrum of ranked data: which kinds of effect explain how people order seven items?"""
import sys

import matplotlib.pyplot as plt
import numpy as np

import isotype

# Made-up voters. They agree a little on each item's worth, and tend to put items 0 and 1 side by side.
random = np.random.default_rng(1)
scores = np.linspace(0.6, 0, 7) + random.standard_normal((50_000, 7))
scores[::2, 1] = scores[::2, 0] + 0.1 * random.standard_normal(25_000)
rankings = np.argsort(-scores)

group = isotype.group("symmetric:7")
counts = np.bincount(group.index(rankings), minlength=group.order)
plan = group.fourier(field="real")
energy = plan.power(plan.forward(counts))
labels = [irrep.label for irrep in group.irreps(field="real")]

# White noise gives an irreducible energy in proportion to the square of its degree.
density = (energy / plan.degrees**2)[1:]
strongest = [labels[1 + k] for k in np.argsort(-density)]
print("the strongest effects:", *strongest[:2])  # single items' places, and the places of unordered pairs

plt.barh([str(label) for label in strongest][::-1], np.sort(density), log=True)
plt.xlabel("energy for each degree of freedom")
plt.ylabel("partition")
plt.savefig(sys.argv[1] if len(sys.argv) > 1 else "rankings.png", bbox_inches="tight")
