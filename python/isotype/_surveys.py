"""Sweeps over many groups, and their rows."""
from __future__ import annotations

import collections
import itertools
import operator
import os
import tempfile
import types
import warnings
import zlib
from typing import TYPE_CHECKING, Any, Callable, Iterable, Mapping, NamedTuple, Optional, Union

import numpy as np

from . import _core
from ._calls import PathLike, Progress, encoded, job, whole
from ._groups import Group

if TYPE_CHECKING:
    import pandas

Numbers = Union[None, int, str, Iterable[int]]
Names = Union[None, str, Iterable[str]]
ColumnFunction = Callable[[Group], object]

# As ColumnType in <isotype/survey.hpp>.
_INTEGER, _BOOLEAN, _PATTERN, _STATUS, _TEXT = range(5)
_TYPE_NAMES = ("an integer", "a boolean", "a pattern")
_MOST_TRIALS = 64


class SweepOutcome(NamedTuple):
    """The groups of a survey, its rows, how many groups this call computed, how many of those failed, and its time."""

    groups: int
    rows: int
    computed: int
    not_ok: int
    seconds: float


def _ranges(numbers: Numbers, name: str) -> bytes:
    if numbers is None or isinstance(numbers, str):
        return encoded(numbers or "")
    if isinstance(numbers, range) and numbers.step == 1 and numbers:
        return encoded(f"{numbers[0]}..{numbers[-1]}")
    given: Iterable[Any] = numbers if isinstance(numbers, Iterable) else [numbers]
    listed = [operator.index(number) for number in given]
    if not listed:
        raise ValueError(f"{name} is empty; give some numbers, or leave it out")
    return encoded(",".join(map(str, listed)))


def _names(names: Names) -> bytes:
    return encoded(names if isinstance(names, str) else ",".join(() if names is None else names))


def _type_of(name: str, value: object) -> int:
    if isinstance(value, (bool, np.bool_)):
        return _BOOLEAN
    if isinstance(value, (int, np.integer)):
        return _INTEGER
    if isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
        return _PATTERN
    raise ValueError(f"the column {name} gives {value!r}; give an int, a bool, or a list of ints")


def _cell(name: str, kind: int, value: Any) -> object:
    if (found := _type_of(name, value)) != kind:
        raise ValueError(f"the column {name} gives {_TYPE_NAMES[found]} after {_TYPE_NAMES[kind]}; keep to one type")
    what = f"a value of the column {name}"
    if kind == _PATTERN:
        counts = value if isinstance(value, Mapping) else collections.Counter(value)
        return [(whole(number, what), whole(count, what)) for number, count in counts.items() if count]
    return bool(value) if kind == _BOOLEAN else whole(value, what)


def _spelled(code: object) -> str:
    if isinstance(code, types.CodeType):
        return repr((code.co_code, code.co_names, [_spelled(constant) for constant in code.co_consts]))
    return repr(sorted(map(repr, code)) if isinstance(code, frozenset) else code)


def _column(name: str, function: ColumnFunction, request: dict[str, object]) -> tuple[bytes, int, bytes, object]:
    """A survey needs the type before its first row, so the function is tried on the sweep's first groups."""
    kinds, trials = [], itertools.count(1)

    class Enough(Exception):
        pass

    def trial(core: _core.Group) -> int:
        try:
            kinds.append(_type_of(name, function(Group(core))))
        except Exception:  # the sweep itself will raise it, unless `keep` leaves this group out
            if next(trials) < _MOST_TRIALS:
                return 0
        raise Enough

    work = {key: request[key] for key in ("orders", "ids", "groups", "transitive", "primitive", "max_order")}
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            _core.sweep({**work, "output": encoded(os.path.join(folder, "trial.h5"))},
                        [(encoded(name), _INTEGER, b"", trial)], job(1))
        except Enough:
            pass
    kind = kinds[0] if kinds else _INTEGER

    def value(core: _core.Group) -> object:
        try:
            return _cell(name, kind, function(Group(core)))
        except Exception as error:
            if hasattr(error, "add_note"):
                error.add_note(f"in the column {name}, for the group {os.fsdecode(core.description())}")
            raise

    # The text is part of the survey's identity, so a changed function does not go on from the old one's rows.
    text = f"From Python, with the code {zlib.crc32(_spelled(getattr(function, '__code__', None)).encode()):08x}"
    return encoded(name), kind, encoded(text), value


def sweep(path: PathLike, *, orders: Numbers = None, ids: Numbers = None, groups: Optional[Iterable[PathLike]] = None,
          transitive: Numbers = None, primitive: Numbers = None, columns: Names = None,
          define: Optional[Mapping[str, ColumnFunction]] = None, keep: str = "", field: Optional[int] = None,
          matrices: bool = False, characters: bool = False, verify: bool = False, max_order: Optional[int] = None,
          timeout: Optional[float] = None, retry: bool = False, overwrite: bool = False, threads: Optional[int] = None,
          memory: Optional[int] = None, progress: Progress = None) -> SweepOutcome:
    """Computes a row for each of many groups into an HDF5 file, as the command `sweep` does with these options.

    The groups are the small groups of some `orders`, the `transitive` or `primitive` ones of some degrees, or a list
    of descriptions. Numbers are an int, a range, a list or a text such as "1..127,243". After Ctrl-C the same call
    goes on from what was saved.

    `define` adds columns of your own: each a function of a Group that gives an int from 0, a bool, or a pattern, which
    is a list of ints or a mapping from ints to their counts. It is called from several threads, and once beforehand to
    learn its type. MemoryError from it makes the row too-large, and any other exception ends the sweep. Its code is
    part of the survey's identity, but the variables and functions that it refers to are not.
    """
    request: dict[str, object] = {
        "output": encoded(path), "orders": _ranges(orders, "orders"), "ids": _ranges(ids, "ids"),
        "groups": [encoded(one) for one in ([groups] if isinstance(groups, str) else () if groups is None else groups)],
        "transitive": _ranges(transitive, "transitive"), "primitive": _ranges(primitive, "primitive"),
        "columns": _names(columns), "keep": encoded(keep), "field": 0 if field is None else whole(field, "field", 2),
        "matrices": bool(matrices), "characters": bool(characters), "verify": bool(verify),
        "max_order": 0 if max_order is None else whole(max_order, "max_order", 1),
        "timeout": 0.0 if timeout is None else float(timeout), "retry": bool(retry), "overwrite": bool(overwrite)}
    if timeout is not None and not 0 < timeout < 1e9:
        raise ValueError(f"timeout is {timeout}; give a positive number of seconds")
    work = job(threads, memory, progress)
    own = [_column(name, function, request) for name, function in (define or {}).items()]
    return SweepOutcome(*_core.sweep(request, own, work))


def read_survey(path: PathLike, *, columns: Names = None, where: str = "", count: bool = False,
                limit: Optional[int] = None, partial: bool = False, threads: Optional[int] = None,
                memory: Optional[int] = None, progress: Progress = None) -> pandas.DataFrame:
    """A survey's rows that meet a condition such as "order = 256 and classes < 20", as the command `query` gives them.

    Integers are int64 and booleans bool. Patterns, such as "1^2 2^1", and the status are categories, and the rest is
    text. With `count`, each combination of the columns' values comes once, with its number of groups. `partial` reads
    what an unfinished sweep has saved.
    """
    import pandas

    found = _core.query(encoded(path), _names(columns), encoded(where), bool(count),
                        2**64 - 1 if limit is None else whole(limit, "limit"), bool(partial),
                        job(threads, memory, progress))
    frame: dict[str, object] = {}
    for name, kind, values, labels in found:
        numbers = values.view(np.int64)
        if kind in (_PATTERN, _STATUS):
            frame[name] = pandas.Categorical.from_codes(numbers, labels)
        elif kind == _TEXT:
            frame[name] = np.array(labels, object)[numbers]
        else:
            frame[name] = numbers.astype(bool) if kind == _BOOLEAN else numbers
    return pandas.DataFrame(frame, copy=False)
