"""Irreducible representations."""
from __future__ import annotations

import math
import operator
from functools import partial
from typing import TYPE_CHECKING, Any, Iterable, Optional, Sequence, SupportsIndex, Union, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._calls import Array, PathLike, Progress, basis_of, choice, encoded, job, whole

if TYPE_CHECKING:
    from ._groups import Group


class Irrep:
    """One irreducible representation D, with D(gh) = D(g) D(h). Call it on elements for their matrices.

    degree
        The size of its matrices.
    index
        Its place among all, which over the complex numbers is its row in the character table.
    label
        For a symmetric group on 4 points or more its partition, such as (5, 2), and for a point group Mulliken's
        name. Else None.
    type
        Over the reals, what commutes with it: "real", "complex" or "quaternionic". Else None.
    field
        In the least-field basis, that of its entries, as CharacterTable.field names it. Else None.
    characters
        Over the rationals, the rows of its complex constituents, each as often as it occurs. Else None.
    """

    def __init__(self, irreps: Irreps, place: int) -> None:
        self._irreps = irreps
        self._core = irreps._core.at(place)
        index, degree, partition, label, kind, field, characters = self._core.describe()
        self.index: int = index
        self.degree: int = degree
        self.label: Union[None, str, tuple[int, ...]] = tuple(partition) or label or None
        self.type: Optional[str] = kind or None
        self.field: Optional[str] = field or None
        self.characters: Optional[list[int]] = characters or None

    def __call__(self, elements: ArrayLike) -> Array:
        """The matrices, along two new last axes: complex128, or float64 over the reals and the rationals."""
        given = self._irreps.group._elements(elements)
        make = self._core.complex_matrices if self._irreps._field == "complex" else self._core.real_matrices
        return make(given).reshape(*given.shape, self.degree, self.degree)

    def exact(self, element: SupportsIndex) -> Array:
        """One matrix as texts in GAP's notation, such as "-1/2*E(5)^2+3". It needs exact irreducibles."""
        return np.array(self._core.exact_matrix(whole(element, "the element"))).reshape(self.degree, self.degree)

    def __repr__(self) -> str:
        return f"<isotype.Irrep {self.index}{'' if self.label is None else f', {self.label},'} of degree {self.degree}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(self._irreps.group.irrep, basis=self._irreps._basis, field=self._irreps._field), (self.index,)


class Irreps(Sequence[Irrep]):
    """The sequence of irreducibles that `Group.irreps` gives."""

    def __init__(self, group: Group, basis: str, field: str, indices: Optional[Iterable[int]],
                 max_degree: Optional[int], work: _core.Job) -> None:
        self.group = group
        self._basis, self._field, self._max_degree = basis, field, max_degree
        self._kind = basis_of(basis, field, ("unitary", "exact", "least-field"), ("complex", "real", "rational"))
        self._indices, bound = choice(indices, max_degree)
        self._core: _core.Irreps = _core.Irreps(group._core, self._kind, self._indices, bound, work)

    def __len__(self) -> int:
        return self._core.size()

    @overload
    def __getitem__(self, place: SupportsIndex) -> Irrep:
        ...

    @overload
    def __getitem__(self, place: slice) -> list[Irrep]:
        ...

    def __getitem__(self, place: Union[SupportsIndex, slice]) -> Union[Irrep, list[Irrep]]:
        if isinstance(place, slice):
            return [Irrep(self, k) for k in range(len(self))[place]]
        if not -len(self) <= operator.index(place) < len(self):
            raise IndexError(f"there is no irreducible {place}; they are numbered 0 to {len(self) - 1}")
        return Irrep(self, operator.index(place) % len(self))

    def clebsch_gordan(self, left: int, right: int, *, memory: Optional[int] = None,
                       progress: Progress = None) -> tuple[Array, list[int]]:
        """Splits the tensor product of self[left] and self[right]. Returns (basis, parts).

        `basis @ np.kron(self[left](g), self[right](g)) @ basis.conj().T` is block diagonal, with the matrices of the
        irreducibles whose `index` is in `parts`. The basis is unitary, real over the reals, and fixed by a rule.
        """
        first, second = (self[whole(place, "the irreducible", -len(self), len(self) - 1)] for place in (left, right))
        entries, parts = _core.clebsch_gordan(self.group._core, self._kind, first.index, second.index,
                                              job(None, memory, progress))
        basis = entries.reshape(math.isqrt(entries.size), -1)
        return basis if self._field == "complex" else basis.real.copy(), parts

    def save(self, path: PathLike, format: str = "") -> None:
        """Writes them as the command `irreps` does. By default the extension tells the format: .h5, .json, .g."""
        self._core.write(encoded(path), encoded(format))

    def __repr__(self) -> str:
        return f"<isotype.Irreps: {len(self)} of degree up to {self[-1].degree}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(self.group.irreps, basis=self._basis, field=self._field, indices=self._indices or None,
                       max_degree=self._max_degree), ()
