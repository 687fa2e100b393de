"""From a caller's arguments to those of the library."""
from __future__ import annotations

import operator
import os
import sys
import tempfile
from pathlib import Path
from typing import Any, Callable, Iterable, Optional, SupportsIndex, Union

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _core

Array = NDArray[Any]
PathLike = Union[str, "os.PathLike[str]"]
Progress = Union[None, bool, Callable[[str, int, int], object]]

MOST_THREADS = 4096


def whole(value: SupportsIndex, name: str, least: int = 0, most: int = 2**63 - 1) -> int:
    number = operator.index(value)
    if not least <= number <= most:
        raise ValueError(f"{name} is {number}; give a number from {least} to {most}")
    return number


def contiguous(array: Array, kind: DTypeLike) -> Array:
    """The array itself, if the library can read it as it lies."""
    return np.require(array, kind, ["C", "A", "E"])


def whole_numbers(values: ArrayLike, name: str, end: int) -> NDArray[np.uint64]:
    """A contiguous array of numbers below `end`. That of 64-bit integers is no copy."""
    array = np.asarray(values)
    if array.size > 0:
        if array.dtype.kind not in "iu":
            raise ValueError(f"{name}s are integers from 0 to {end - 1}, and these have the type {array.dtype}")
        for extreme in (int(array.min()), int(array.max())):
            if not 0 <= extreme < end:
                raise ValueError(f"there is no {name} {extreme}; they are numbered 0 to {end - 1}")
    return contiguous(array, np.int64).view(np.uint64)


def complex_numbers(values: ArrayLike, name: str) -> NDArray[np.complex128]:
    array = np.asarray(values)
    if array.dtype.kind not in "biufc":
        raise ValueError(f"{name} must be numbers, and have the type {array.dtype}")
    return contiguous(array, np.complex128)


def square_matrices(generators: ArrayLike) -> Array:
    array = np.asarray(generators)
    if array.ndim != 3 or array.shape[1] != array.shape[2] or array.size == 0:
        raise ValueError(f"the generators have the shape {array.shape}; give a list of square matrices of one size")
    return array


def read_only(array: Array) -> Array:
    array.flags.writeable = False
    return array


def encoded(text: PathLike) -> bytes:
    result = os.fsencode(text)
    if b"\0" in result:
        raise ValueError(f"{text!r} has a null character")
    return result


def basis_of(basis: str, field: str, bases: tuple[str, ...], fields: tuple[str, ...]) -> _core.Basis:
    """A field other than the complex one has its own basis."""
    for name, value, choices in ("basis", basis, bases), ("field", field, fields):
        if value not in choices:
            raise ValueError(f"{name} is {value!r}; use one of {', '.join(map(repr, choices))}")
    if field != "complex" and basis != "unitary":
        raise ValueError(f"basis={basis!r} does not go with field={field!r}; leave one out")
    return _core.Basis.__members__[(basis if field == "complex" else field).replace("-", "_")]


def choice(indices: Optional[Iterable[int]], max_degree: Optional[int]) -> tuple[list[int], int]:
    """As the library's IrrepChoice."""
    places = [] if indices is None else [whole(index, "an index") for index in indices]
    if indices is not None and not places:
        raise ValueError("indices is empty; name an irreducible, or leave it out for all")
    return places, 0 if max_degree is None else whole(max_degree, "max_degree", 1)


def _print_progress(stage: str, items: str, done: int, total: int) -> None:
    line = f"{stage}: {done:,} of {total:,} {items}" if total else f"{stage}: {done:,} {items}"
    print(f"\r{line:79}", end="\n" if done == total > 0 else "", file=sys.stderr, flush=True)


def reporter(progress: Progress) -> Optional[Callable[[str, str, int, int], object]]:
    if callable(progress):
        function = progress
        return lambda stage, _, done, total: function(stage, done, total)
    return _print_progress if progress else None


def job(threads: Optional[int] = None, memory: Optional[int] = None, progress: Progress = None) -> _core.Job:
    return _core.Job(0 if threads is None else whole(threads, "threads", 1, MOST_THREADS),
                     0 if memory is None else whole(memory, "memory", 1), reporter(progress))


def written(write: Callable[[bytes, bytes], None], format: str) -> str:
    """What a writer puts in a file."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "result")
        write(encoded(path), encoded(format))
        return path.read_text("utf-8", "backslashreplace")
