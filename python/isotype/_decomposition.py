"""Splitting a representation, and what commutes with it."""
from __future__ import annotations

import math
from functools import cached_property, partial
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._calls import Array, Progress, basis_of, complex_numbers, job, read_only, square_matrices, whole


class Decomposition:
    """The constituents of a representation, from `decompose`: the trivial one first, then by rising degree.

    degrees, multiplicities
        Of each constituent.
    indices
        Their places among the irreducibles of from_matrices(generators), whose very matrices they have.
    types
        As Irrep.type.
    """

    def __init__(self, generators: Array, field: str, tolerance: float, work: _core.Job) -> None:
        self._generators, self._field, self._tolerance = generators, field, tolerance
        self._core = _core.Decomposition(complex_numbers(generators, "the entries"),
                                         basis_of("unitary", field, ("unitary",), ("complex", "real")), tolerance, work)
        indices, degrees, multiplicities, types = zip(*map(self._core.describe, range(len(self))))
        self.indices: Array = read_only(np.array(indices))
        self.degrees: Array = read_only(np.array(degrees))
        self.multiplicities: Array = read_only(np.array(multiplicities))
        self.types: list[Optional[str]] = [kind or None for kind in types]

    def __len__(self) -> int:
        return self._core.size()

    @cached_property
    def basis(self) -> Array:
        """The B for which each B M B^-1 is block diagonal, with each constituent's copies in a row.

        It is unitary, or orthogonal, if the generators are.
        """
        return read_only(_square(self._core.basis(), self._field == "real"))

    def matrices(self, constituent: int) -> Array:
        """A constituent on the generators, in the shape (generators, degree, degree)."""
        k = whole(constituent, "the constituent", 0, len(self) - 1)
        return np.array([_square(self._core.matrix(k, x), self._field == "real") for x in range(len(self._generators))])

    def reduce(self, matrix: ArrayLike, *, tolerance: Optional[float] = None) -> list[Array]:
        """For a matrix that commutes with the generators, one block for each constituent, of its multiplicity's size.

        B matrix B^-1 has np.kron(block, np.eye(degree)) on its diagonal, so each eigenvalue of a block occurs `degree`
        times. Over the reals a constituent of complex type has a complex block, and a quaternionic one a complex block
        of twice the size. A matrix that commutes only to more than `tolerance` of its size raises ValueError; by
        default that is the tolerance of `decompose`.
        """
        given = complex_numbers(matrix, "the entries")
        if given.shape != self._generators.shape[1:]:
            raise ValueError(f"the matrix has the shape {given.shape}, and the generators {self._generators.shape[1:]}")
        blocks = self._core.reduce(given, self._tolerance if tolerance is None else tolerance)
        return [_square(block, kind == "real") for block, kind in zip(blocks, self.types)]

    def __repr__(self) -> str:
        return f"<isotype.Decomposition {' + '.join(f'{m} x {n}' for m, n in zip(self.multiplicities, self.degrees))}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(decompose, field=self._field, tolerance=self._tolerance), (self._generators,)


def _square(entries: Array, is_real: bool) -> Array:
    return (entries.real.copy() if is_real else entries).reshape(math.isqrt(entries.size), -1)


def decompose(generators: ArrayLike, *, field: str = "complex", tolerance: float = 1e-5, threads: Optional[int] = None,
              memory: Optional[int] = None, progress: Progress = None) -> Decomposition:
    """Splits the representation that these square matrices generate into unitary irreducibles.

    With field="real" the matrices must be real, and the constituents are orthogonal. The matrices must generate a
    finite group, where vectors that differ by at most `tolerance` are one.
    """
    return Decomposition(square_matrices(generators).copy(), field, tolerance, job(threads, memory, progress))
