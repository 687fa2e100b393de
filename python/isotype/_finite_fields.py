"""Representations over finite fields."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Optional

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._calls import Array, Progress, job, square_matrices, whole, whole_numbers


@dataclass(frozen=True, eq=False)
class FieldIrreps:
    """Irreducibles over GF(p)[z] / (modulus). The entry c0 + c1 z + ... is the integer c0 + c1 p + ...

    modulus
        Its coefficients, lowest first.
    matrices
        For each irreducible, an array of the shape (generators, degree, degree).
    indices
        Their places among all.
    is_exhaustive
        False where the larger ones are out of reach, so that there may be others up to `max_degree`. `indices` then
        counts those that were found.
    """

    modulus: list[int]
    matrices: list[Array]
    indices: list[int]
    is_exhaustive: bool


@dataclass(frozen=True, eq=False)
class CompositionFactors:
    """The distinct composition factors, by rising degree. Equivalent ones always get equal matrices.

    degrees, multiplicities
        Of each factor.
    matrices
        As in FieldIrreps.
    """

    degrees: Array
    multiplicities: Array
    matrices: list[Array]


def shaped(found: list[tuple[int, Array]]) -> list[Array]:
    return [entries.view(np.int64).reshape(entries.size // degree**2, degree, degree) for degree, entries in found]


def composition_factors(generators: ArrayLike, field: int, *, threads: Optional[int] = None,
                        memory: Optional[int] = None, progress: Progress = None) -> CompositionFactors:
    """Of the module that these invertible matrices give over the finite field of that size.

    The entries are integers from 0 to field - 1, as in FieldIrreps.
    """
    size = whole(field, "field", 2)
    entries = whole_numbers(square_matrices(generators), "field element", size)
    found, multiplicities = _core.composition_factors(entries, size, job(threads, memory, progress))
    return CompositionFactors(np.array([degree for degree, _ in found]), np.array(multiplicities), shaped(found))
