"""The spectral gap of Cayley graphs of PSL(2,q), from one small matrix for each irreducible."""
import sys

import matplotlib.pyplot as plt
import numpy as np

import isotype


def spectral_gap(q: int) -> float:
    """For x -> x + 1 and x -> x / (x + 1) on the projective line, with their inverses. The point q is infinity."""
    shift = [(x + 1) % q for x in range(q)] + [q]
    shear = [x * pow(x + 1, -1, q) % q for x in range(q - 1)] + [q, 1]
    group = isotype.from_permutations([shift, shear])
    steps = np.concatenate([group.generators, group.inverse(group.generators)])
    return 1 - max(float(np.linalg.eigvalsh(irrep(steps).mean(axis=0))[-1]) for irrep in group.irreps()[1:])


primes = [5, 7, 11, 13, 17, 19, 23, 29, 31]
gaps = [spectral_gap(q) for q in primes]
for prime, gap in zip(primes, gaps):
    print(f"PSL(2,{prime}): {gap:.6f}")

plt.plot(primes, gaps, "o-")
plt.ylim(0)
plt.xlabel("q")
plt.ylabel("spectral gap of the random walk")
plt.savefig(sys.argv[1] if len(sys.argv) > 1 else "cayley_gap.png", bbox_inches="tight")
