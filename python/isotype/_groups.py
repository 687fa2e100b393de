"""Groups and their elements."""
from __future__ import annotations

import os
import tempfile
from functools import cached_property, partial
from pathlib import Path
from typing import Any, Callable, Iterable, Optional, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._calls import (Array, PathLike, Progress, choice, complex_numbers, encoded, job, read_only, square_matrices,
                     whole, whole_numbers)
from ._characters import BrauerTable, CharacterGraph, CharacterTable
from ._finite_fields import FieldIrreps, shaped
from ._fourier import FourierPlan
from ._irreps import Irrep, Irreps

_INTEGER = (int, np.integer)


class Group:
    """A finite group on the element numbers 0 to order - 1, from `group`, `from_permutations` or `from_matrices`.

    It is immutable, can be pickled, and remembers what was computed for it. The calls on elements take numbers or
    arrays of any shape, which broadcast.
    """

    def __init__(self, core: _core.Group, remake: Optional[Callable[[], Group]] = None) -> None:
        self._core = core
        self._remake = remake
        self._order = core.order()

    @property
    def order(self) -> int:
        """The number of elements."""
        return self._order

    @property
    def identity(self) -> int:
        """Its number, which is 0 unless the group comes from a multiplication table."""
        return self._core.identity()

    @cached_property
    def generators(self) -> Array:
        """The numbers of the generators, as they were given."""
        return read_only(np.array(self._core.generators(), np.int64))

    @property
    def description(self) -> str:
        """The text that it was loaded from. Empty for a group from permutations or matrices."""
        return os.fsdecode(self._core.description())

    @property
    def is_supersolvable(self) -> bool:
        """If so, its exact irreducibles are monomial and unitary."""
        return self._core.is_supersolvable()

    @property
    def is_nilpotent(self) -> bool:
        """Whether it is a product of p-groups."""
        return self._core.is_nilpotent()

    @property
    def is_soluble(self) -> bool:
        """Whether its derived series ends in the trivial group."""
        return self._core.is_soluble()

    @property
    def is_simple(self) -> bool:
        """For a perfect group this may need the character table."""
        return self._core.is_simple()

    def name(self, element: SupportsIndex) -> str:
        """An element's normal form, or its cycles on points that count from 1."""
        return self._core.name(whole(element, "the element"))

    def multiply(self, a: ArrayLike, b: ArrayLike) -> Any:
        """The products ab. Of two permutations, a acts first."""
        if isinstance(a, _INTEGER) and isinstance(b, _INTEGER) and 0 <= a < self._order and 0 <= b < self._order:
            return self._core.multiply(a, b)
        pairs = np.stack(np.broadcast_arrays(self._elements(a), self._elements(b)), axis=-1)
        return self._core.multiply_pairs(pairs).view(np.int64).reshape(pairs.shape[:-1])[()]

    def inverse(self, elements: ArrayLike) -> Any:
        """The inverse of each element."""
        if isinstance(elements, _INTEGER) and 0 <= elements < self._order:
            return self._core.inverse(elements)
        given = self._elements(elements)
        return _core.invert_elements(self._core, given, given.size).view(np.int64).reshape(given.shape)[()]

    def permutations(self, elements: ArrayLike) -> Array:
        """For elements of a permutation group, their images of 0, 1, 2, ... along a new last axis."""
        given, points = self._elements(elements), self._core.point_count()
        images = _core.permutations_of(self._core, given, given.size * points)
        return images.view(np.int64).reshape(*given.shape, points)

    def index(self, permutations: ArrayLike) -> Any:
        """The elements that have these images of 0, 1, 2, ... along the last axis. It undoes `permutations`."""
        points = self._core.point_count()
        images = whole_numbers(permutations, "point", points)
        if images.shape[-1:] != (points,):
            raise ValueError(f"the permutations have the shape {images.shape}; the last axis must have {points} images")
        shape = images.shape[:-1]
        return _core.elements_of(self._core, images, int(np.prod(shape))).view(np.int64).reshape(shape)[()]

    def character_table(self, *, threads: Optional[int] = None, memory: Optional[int] = None,
                        progress: Progress = None) -> CharacterTable:
        """The exact character table. A large group is not listed for it."""
        return CharacterTable(self, job(threads, memory, progress))

    def brauer_table(self, prime: int, *, threads: Optional[int] = None, memory: Optional[int] = None,
                     progress: Progress = None) -> BrauerTable:
        """The Brauer characters modulo a prime, with the decomposition matrix and the blocks."""
        return BrauerTable(self, whole(prime, "the prime"), job(threads, memory, progress))

    def character_graph(self) -> CharacterGraph:
        """How the characters of a supersolvable group restrict along its chief series."""
        return CharacterGraph(self)

    def irreps(self, *, basis: str = "unitary", field: str = "complex", indices: Optional[Iterable[int]] = None,
               max_degree: Optional[int] = None, threads: Optional[int] = None, memory: Optional[int] = None,
               progress: Progress = None) -> Irreps:
        """The irreducible representations: the trivial one first, then by rising degree.

        `basis` is "unitary", "exact", or "least-field" for exact matrices with small entries over a least field. With
        field="real" they are the orthogonal irreducibles over the reals, and with "rational" integer matrices.
        `indices` and `max_degree` choose some, also where all are out of reach.
        """
        return Irreps(self, basis, field, indices, max_degree, job(threads, memory, progress))

    def irrep(self, index: int, *, basis: str = "unitary", field: str = "complex", threads: Optional[int] = None,
              memory: Optional[int] = None, progress: Progress = None) -> Irrep:
        """The same as irreps()[index], without computing the others."""
        return Irreps(self, basis, field, [index], None, job(threads, memory, progress))[0]

    def irreps_over_field(self, field: int, *, indices: Optional[Iterable[int]] = None,
                          max_degree: Optional[int] = None, threads: Optional[int] = None, memory: Optional[int] = None,
                          progress: Progress = None) -> FieldIrreps:
        """The irreducibles over the finite field of this size, on the generators. The choice is as for `irreps`."""
        modulus, found, places, is_exhaustive = _core.irreps_over_field(
            self._core, whole(field, "field", 2), *choice(indices, max_degree), job(threads, memory, progress))
        return FieldIrreps(modulus, shaped(found), places, is_exhaustive)

    def fourier(self, *, basis: str = "unitary", field: str = "complex", threads: Optional[int] = None,
                memory: Optional[int] = None, progress: Progress = None) -> FourierPlan:
        """Plans the Fourier transform with the matrices of `irreps`. Keep the plan; each call on it uses `threads`.

        `basis` is "unitary" or "exact". With field="real" a real signal has a real spectrum.
        """
        return FourierPlan(self, basis, field, threads, memory, progress)

    def _elements(self, elements: ArrayLike) -> Array:
        return whole_numbers(elements, "element", self._order)

    def __repr__(self) -> str:
        return f"<isotype.Group {self.description + ' ' if self.description else ''}of order {self._order}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self._remake or _recipe(self._core), self._order, self._core.generators())


def _recipe(core: _core.Group) -> Callable[[], Group]:
    """A group from a file takes the file's contents with it."""
    description, file = core.description(), core.file()
    if not file:
        return partial(group, os.fsdecode(description))
    if file == b"-" or not os.path.isfile(file):
        raise ValueError(f"a group that was read from {os.fsdecode(file)} cannot be pickled; read it from a plain file")
    with open(file, "rb") as source:
        return partial(_from_contents, description[:-len(file)], os.path.basename(file), source.read())


def _from_contents(prefix: bytes, name: bytes, contents: bytes) -> Group:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, os.fsdecode(name))
        path.write_bytes(contents)
        return group(os.fsdecode(prefix) + str(path))


def _restored(remake: Callable[[], Group], order: int, generators: list[int]) -> Group:
    result = remake()
    if (result.order, result.generators.tolist()) != (order, generators):
        raise ValueError(f"{result.description} is here another group than the one that was pickled")
    return result


def group(description: PathLike, *, threads: Optional[int] = None, memory: Optional[int] = None,
          progress: Progress = None) -> Group:
    """Any GROUP of the command line: "128.134", "symmetric:7", "wallpaper:p4m,28", a presentation, or a file."""
    core = _core.load_group(encoded(description), job(threads, memory, progress))
    return Group(core, _recipe(core) if os.path.isfile(core.file()) else None)


def from_permutations(generators: Iterable[ArrayLike]) -> Group:
    """The group that these permutations generate. Each is its list of images of 0, 1, 2, ..."""
    lists = []
    for place, generator in enumerate(generators):
        if np.ndim(generator) != 1:
            raise ValueError(f"generator {place} is no list of images; give a list of such lists")
        images = whole_numbers(generator, "point", np.size(generator))
        if np.unique(images).size != images.size:
            twice = np.bincount(images.view(np.int64)).argmax()
            raise ValueError(f"generator {place} is no permutation: it has the image {twice} twice")
        lists.append(images.tolist())
    return Group(_core.permutation_group(lists), partial(from_permutations, lists))


def _entry_text(entry: object, modulus: Optional[int]) -> bytes:
    if modulus is None:
        return encoded(str(entry))
    if not isinstance(entry, _INTEGER):
        raise ValueError(f"with a modulus the entries must be integers, and one is {entry!r}")
    return encoded(f"ZmodpZObj({int(entry) % whole(modulus, 'the modulus', 2)},{modulus})")


def from_matrices(generators: ArrayLike, *, modulus: Optional[int] = None, tolerance: float = 1e-5,
                  threads: Optional[int] = None, memory: Optional[int] = None, progress: Progress = None) -> Group:
    """The finite group that these square matrices generate, as a permutation group on orbits of row vectors.

    Floating-point vectors are one if they differ by at most `tolerance`. Integers, fractions and texts in GAP's
    notation, such as "E(3)^2" or "Z(9)", are exact. With a prime `modulus`, integers lie in that finite field.
    """
    matrices, work = square_matrices(generators).copy(), job(threads, memory, progress)
    if matrices.dtype.kind in "fc" and modulus is None:
        core = _core.numeric_matrix_group(complex_numbers(matrices, "the entries"), tolerance, work)
    else:
        exact = matrices.astype(int) if matrices.dtype.kind == "b" else matrices
        core = _core.matrix_group([[_entry_text(entry, modulus) for entry in matrix.flat] for matrix in exact], work)
    return Group(core, partial(from_matrices, matrices, modulus=modulus, tolerance=tolerance))
