"""Character tables and graphs."""
from __future__ import annotations

import html
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, Union

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._calls import Array, PathLike, complex_numbers, encoded, job, read_only, whole, written

if TYPE_CHECKING:
    from ._groups import Group

_MOST_SHOWN = 40


class _Table:
    """What ordinary and Brauer tables share."""

    group: Group
    class_sizes: Array
    element_orders: Array
    _core: Union[_core.CharacterTable, _core.BrauerTable]
    _letter, _remark = "&chi;", ""

    def __len__(self) -> int:
        return self._core.size()

    @cached_property
    def values(self) -> Array:
        """The table as complex128, with a row for each character."""
        return read_only(self._core.values().reshape(len(self), len(self)))

    @cached_property
    def exact_values(self) -> Array:
        """The same as texts in GAP's notation, such as "E(8)+E(8)^3". Equal numbers have equal texts."""
        places = range(len(self))
        return read_only(np.array([[self._core.exact_value(row, k) for k in places] for row in places], object))

    def save(self, path: PathLike, format: str = "") -> None:
        """Writes it as the command `characters` does. By default the extension tells the format: .json, .csv, .g."""
        self._core.write(encoded(path), encoded(format))

    def __repr__(self) -> str:
        if len(self) <= _MOST_SHOWN:
            return str(self)
        return f"<isotype.{type(self).__name__} of {len(self)} classes; print it to see all>"

    def __str__(self) -> str:
        return written(self._core.write, "page").rstrip()

    def _repr_html_(self) -> str:
        shown = range(min(len(self), _MOST_SHOWN))

        def line(head: str, cells: list[object], tag: str) -> str:
            return f"<tr><th>{head}</th>{''.join(f'<{tag}>{html.escape(str(cell))}</{tag}>' for cell in cells)}</tr>"

        heads = [line(name, [numbers[k] for k in shown], "th") for name, numbers in
                 (("class", np.arange(len(self))), ("order", self.element_orders), ("size", self.class_sizes))]
        rows = [line(f"{self._letter}<sub>{row}</sub>", [self._core.exact_value(row, k) for k in shown], "td")
                for row in shown]
        caption = f"{html.escape(self.group.description)} order {self.group.order}{self._remark}, {len(self)} classes"
        caption += f", of which the first {len(shown)} are shown" if len(shown) < len(self) else ""
        return (f"<table><caption>{caption.strip()}</caption><thead>{''.join(heads)}</thead>"
                f"<tbody>{''.join(rows)}</tbody></table>")


class CharacterTable(_Table):
    """An exact character table. Rows are in the order of the irreducibles, and classes by element order, then size.

    degrees, indicators
        For each character its degree, and its Frobenius-Schur indicator.
    representatives, class_sizes, element_orders
        For each class an element, the number of its elements, and their order.
    """

    def __init__(self, group: Group, work: _core.Job) -> None:
        self.group = group
        self._core: _core.CharacterTable = _core.CharacterTable(group._core, work)
        outline = read_only(self._core.outline().view(np.int64).reshape(-1, 5).T.copy())
        self.degrees: Array = outline[0]
        self.indicators: Array = outline[1]
        self.representatives: Array = outline[2]
        self.class_sizes = outline[3]
        self.element_orders = outline[4]

    def power_map(self, prime: int) -> Array:
        """For each class, that of its elements' powers with this exponent: a prime that divides the order."""
        return np.array(self._core.power_map(whole(prime, "the prime")))

    def kernel(self, character: int) -> Array:
        """The classes that make up a character's kernel."""
        return np.array(self._core.kernel(whole(character, "the character")))

    def field(self, character: int) -> str:
        """The field of a character's values, as GAP reads it: "Rationals", "CF(5)" or "NF(8,[3])"."""
        return self._core.field(whole(character, "the character"))

    @cached_property
    def schur_indices(self) -> Array:
        """For each character the least degree, over the field of its values, of a field that holds its matrices."""
        return read_only(np.array([self._with_indices.schur_index(row) for row in range(len(self))]))

    def local_schur_indices(self, prime: int) -> Array:
        """The same over the p-adic numbers, or with 0 over the reals."""
        place = whole(prime, "the prime")
        return np.array([self._with_indices.local_schur_index(row, place) for row in range(len(self))])

    @cached_property
    def _with_indices(self) -> _core.CharacterTable:
        return self._core.with_schur_indices()

    def decompose(self, values: ArrayLike) -> Array:
        """How often each irreducible occurs in the characters that have these values along the last axis.

        Values that are no integer combination of the rows raise ValueError.
        """
        given = complex_numbers(values, "the values")
        if given.shape[-1:] != (len(self),):
            raise ValueError(f"the values have the shape {given.shape}; the last axis must have {len(self)} classes")
        found = [self._core.decompose(row) for row in given.reshape(-1, len(self))]
        return np.array(found, np.int64).reshape(given.shape)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.group.character_table, ()


class BrauerBlock(NamedTuple):
    """A block's defect, and its rows in the ordinary table and in the Brauer table."""

    defect: int
    ordinary_characters: list[int]
    brauer_characters: list[int]


class BrauerTable(_Table):
    """The irreducible Brauer characters modulo `prime`, by rising degree. Eigenvalues are lifted as in GAP.

    degrees
        Of each character.
    classes, class_sizes, element_orders
        For each class whose element order the prime does not divide, its place in the CharacterTable, and as there.
    decomposition_matrix
        How often each Brauer character, a column, occurs in each ordinary one.
    blocks
        A list of BrauerBlock, the principal one first.
    """

    def __init__(self, group: Group, prime: int, work: _core.Job) -> None:
        self.group, self.prime = group, prime
        self._core: _core.BrauerTable = _core.BrauerTable(group._core, prime, work)
        self._letter, self._remark = "&phi;", f" modulo {prime}"
        ordinary, places = CharacterTable(group, work), range(len(self))
        self.degrees: Array = read_only(np.array([self._core.degree(row) for row in places]))
        self.classes: Array = read_only(np.array([self._core.ordinary_class(k) for k in places]))
        self.class_sizes = read_only(ordinary.class_sizes[self.classes])
        self.element_orders = read_only(ordinary.element_orders[self.classes])
        numbers = self._core.decomposition_numbers(len(ordinary))
        self.decomposition_matrix: Array = read_only(numbers.view(np.int64).reshape(-1, len(self)))
        self.blocks = [BrauerBlock(*block) for block in self._core.blocks()]

    def __reduce__(self) -> tuple[Any, ...]:
        return self.group.brauer_table, (self.prime,)


class CharacterGraph:
    """The character graph of a supersolvable group. A notebook draws it, and `print` lists it."""

    def __init__(self, group: Group) -> None:
        self.group = group
        self._picture = written(self._write, "svg")

    def _write(self, path: bytes, format: bytes) -> None:
        self.group._core.write_graph(path, format, job())

    def save(self, path: PathLike, format: str = "") -> None:
        """Writes it as the command `graph` does. By default the extension tells the format: .svg, .dot, .json."""
        self._write(encoded(path), encoded(format))

    def __str__(self) -> str:
        return written(self._write, "page").rstrip()

    def _repr_svg_(self) -> str:
        return self._picture
