#!/usr/bin/python3
"""The Python package beside NumPy and SciPy, on one thread and with plans made beforehand."""
import os
import statistics
import sys
import time
from functools import lru_cache
from typing import Any, Callable, Iterator

import harness

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
PARSER = harness.parser(__doc__)
PARSER.add_argument("cases", nargs="*", help="of overhead, layer, batch and symmetric; by default all")
ARGUMENTS = PARSER.parse_args()
sys.path.insert(0, str(ARGUMENTS.build / "python"))

import numpy as np  # noqa: E402
import scipy.fft  # noqa: E402

import isotype  # noqa: E402

RANDOM = np.random.default_rng(1)
Call = Callable[[], Any]
Row = tuple[str, str, str, str, str]


def compare(work: str, ours: Call, peer: str, theirs: Call, rounds: int = 7, calls: int = 1) -> Row:
    """Medians of alternating rounds."""
    times: tuple[list[float], list[float]] = [], []
    for _ in range(rounds):
        for call, own in zip((ours, theirs), times):
            start = time.thread_time()
            for _ in range(calls):
                call()
            own.append((time.thread_time() - start) / calls)
    a, b = (statistics.median(own) for own in times)
    return work, harness.duration(a), peer, harness.duration(b), f"{b / a:.2f}"


def check_near(found: Any, expected: Any, tolerance: float, work: str) -> None:
    harness.check(np.abs(found - expected).max() <= tolerance * np.abs(expected).max(), work)


def overhead() -> Iterator[Row]:
    group, one = isotype.group("cyclic:1"), np.ones(1)
    plan, real = group.fourier(), group.fourier(field="real")
    calls: dict[str, Call] = {"forward": lambda: plan.forward(one), "forward, real": lambda: real.forward(one),
                              "convolve": lambda: plan.convolve(one, one), "multiply": lambda: group.multiply(0, 0)}
    for name, call in calls.items():
        harness.check(call() == (name != "multiply"), name)
        yield compare(f"{name} on the trivial group", call, "np.add", lambda: np.add(one, one), 21, 10_000)


def layer_of(side: int) -> Iterator[Row]:
    """The peer sees (channel, orientation) as 128 ordinary channels, and has its filters' spectra made beforehand."""
    group = isotype.group(f"wallpaper:p4m,{side}")
    plan, cells = group.fourier(), side * side
    x, w = (RANDOM.standard_normal((count, 16, group.order), np.float32) for count in (32, 16))
    # The elements t p, for a translation t, in the order (p, t). Then x * w at t q sums x(u p) w(p^-1 (t - u) q).
    turns = np.arange(8) * cells
    places = group.multiply(np.arange(cells), turns[:, None])
    bank = w[:, :, group.multiply(group.inverse(turns)[:, None, None], places)].transpose(0, 2, 1, 3, 4)
    filters = scipy.fft.rfft2(bank.reshape(128, 128, side, side))
    by_wave = np.ascontiguousarray(filters.transpose(2, 3, 0, 1))
    images = np.ascontiguousarray(x[:, :, places].reshape(32, 128, side, side))

    def by_einsum() -> Any:
        return scipy.fft.irfft2(np.einsum("biuv,iouv->bouv", scipy.fft.rfft2(images), filters, optimize=True))

    def by_matmul() -> Any:
        spectra = np.ascontiguousarray(scipy.fft.rfft2(images).transpose(2, 3, 0, 1))
        return scipy.fft.irfft2((spectra @ by_wave).transpose(2, 3, 0, 1))

    for name, peer in ("einsum", by_einsum), ("matmul", by_matmul):
        check_near(plan.convolve_channels(x, w)[:, :, places].reshape(images.shape), peer(), 1e-5, name)
        yield compare(f"convolve_channels on p4m,{side}", lambda: plan.convolve_channels(x, w), f"rfft2 and {name}",
                      peer, 5)


def layer() -> Iterator[Row]:
    yield from layer_of(32)
    yield from layer_of(28)


def batch() -> Iterator[Row]:
    group = isotype.group("point:Oh")
    plan, x = group.fourier(field="real"), RANDOM.standard_normal((100_000, 48), np.float32)
    matrix = np.hstack([irrep(np.arange(48)).reshape(48, -1) for irrep in group.irreps(field="real")], dtype=np.float32)
    check_near(plan.forward(x), x @ matrix, 1e-5, "point:Oh")
    yield compare("100,000 signals on point:Oh", lambda: plan.forward(x), "matmul", lambda: x @ matrix, 31)


def smaller(shape: tuple[int, ...]) -> list[tuple[int, tuple[int, ...]]]:
    """The rows that can lose a box, the lowest first, and what is left."""
    rows = [r for r in range(len(shape)) if shape[r] > (*shape, 0)[r + 1]]
    return [(r, tuple(n - (k == r) for k, n in enumerate(shape) if n - (k == r))) for r in reversed(rows)]


@lru_cache(None)
def tableaux(shape: tuple[int, ...]) -> list[tuple[tuple[int, int], ...]]:
    """Each is the row and column of 0, 1, 2, ..."""
    return [(*t, (r, shape[r] - 1)) for r, rest in smaller(shape) for t in tableaux(rest)] if shape else [()]


@lru_cache(None)
def coset_matrices(shape: tuple[int, ...]) -> list[Any]:
    """Young's orthogonal form at s_j s_(j+1) ... s_(n-2) for each j, cut by columns into the constituents below."""
    place = {t: k for k, t in enumerate(tableaux(shape))}
    matrices = [np.eye(len(place))]
    for j in reversed(range(sum(shape) - 1)):
        swap = np.zeros_like(matrices[0])
        for t, k in place.items():
            swap[k, k] = 1 / (t[j + 1][1] - t[j + 1][0] - t[j][1] + t[j][0])
            if (other := (*t[:j], t[j + 1], t[j], *t[j + 2:])) in place:
                swap[k, place[other]] = np.sqrt(1 - swap[k, k]**2)
        matrices.insert(0, swap @ matrices[0])
    ends = np.cumsum([len(tableaux(rest)) for _, rest in smaller(shape)])
    return [np.hstack(parts) for parts in zip(*(np.hsplit(matrix, ends[:-1]) for matrix in matrices))]


def clausen(signal: Any, shapes: list[set[tuple[int, ...]]]) -> dict[tuple[int, ...], Any]:
    """Level by level, with all cosets at once: one matrix product for each irreducible and constituent."""
    blocks: dict[tuple[int, ...], Any] = {(1,): signal.reshape(-1, 1, 1)}
    for n, level in enumerate(shapes, 2):
        blocks = {shape: np.concatenate([matrix @ blocks[rest].reshape(-1, matrix.shape[1], matrix.shape[1] // n)
                                         for matrix, (_, rest) in zip(coset_matrices(shape), smaller(shape))], axis=2)
                  for shape in level}
    return blocks


def symmetric() -> Iterator[Row]:
    group = isotype.group("symmetric:9")
    plan, x = group.fourier(field="real"), RANDOM.standard_normal(group.order)
    labels: list[Any] = [irrep.label for irrep in group.irreps(field="real")]
    shapes, order = [set(labels)], np.zeros(1, int)
    while len(shapes) < 8:
        shapes.insert(0, {rest for shape in shapes[0] for _, rest in smaller(shape)})
    for n in range(2, 10):
        cosets = group.index([[*range(j), n - 1, *range(j, n - 1), *range(n, 9)] for j in range(n)])
        order = group.multiply(cosets[:, None], order).ravel()
    expected = clausen(x[order], shapes)
    for label, block in zip(labels, plan.blocks(plan.forward(x))):
        check_near(np.linalg.svd(block)[1], np.linalg.svd(expected[label][0])[1], 1e-10, "symmetric:9")
    yield compare("forward on symmetric:9", lambda: plan.forward(x), "Clausen", lambda: clausen(x[order], shapes))


CASES = {case.__name__: case for case in (overhead, layer, batch, symmetric)}
harness.print_table(["work", "isotype", "beside", "its time", "times as fast"],
                    [row for name in ARGUMENTS.cases or CASES for row in CASES[name]()])
