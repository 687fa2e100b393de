"""Fourier transforms and convolutions."""
from __future__ import annotations

import operator
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Callable, Optional

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._calls import Array, Progress, basis_of, contiguous, job, read_only, reporter, whole

if TYPE_CHECKING:
    from ._groups import Group


class FourierPlan:
    """The Fourier transform of a group, from `Group.fourier`. It can be pickled, and run from many threads at once.

    A signal has one value for each element, along `axis`; the other axes broadcast. Its spectrum has the same length,
    and holds for each irreducible D the block sum(f[g] * D(g)), row by row. Over the reals a block has only the first
    n, n/2 or n/4 of its n columns, as its type is real, complex or quaternionic.

    Single precision stays single, and integers become double. Contiguous arrays are not copied. `out` takes the result
    as in NumPy, and may be an input.
    """

    def __init__(self, group: Group, basis: str, field: str, threads: Optional[int], memory: Optional[int],
                 progress: Progress) -> None:
        self.group = group
        self._remake = partial(group.fourier, basis=basis, field=field, threads=threads)
        self._is_real = field == "real"
        kind = basis_of(basis, field, ("unitary", "exact"), ("complex", "real"))
        self._core = _core.FourierPlan(group._core, kind, job(threads, memory, progress))
        if self._core.basis() != kind:
            raise MemoryError(f"the order {group.order} is beyond the limit for the exact basis; use the unitary one")
        self._transform, self._product = self._core.transform, self._core.product

    @cached_property
    def degrees(self) -> Array:
        """The degree of each irreducible."""
        return read_only(self._core.degrees().view(np.int64))

    @cached_property
    def offsets(self) -> Array:
        """Where each block starts in a spectrum, and at last the group's order."""
        return read_only(self._core.offsets().view(np.int64))

    def forward(self, signals: ArrayLike, *, axis: int = -1, out: Optional[Array] = None,
                progress: Progress = None) -> Array:
        """The spectra: complex, unless the plan is over the reals."""
        is_plain = out is None and progress is None and axis == -1
        result = self._transform(signals, None, False, None) if is_plain else None
        return self._any_transform(signals, axis, out, False, progress) if result is None else result

    def inverse(self, spectra: ArrayLike, *, axis: int = -1, out: Optional[Array] = None,
                progress: Progress = None) -> Array:
        """Undoes `forward`, scale included."""
        is_plain = out is None and progress is None and axis == -1
        result = self._transform(spectra, None, True, None) if is_plain else None
        return self._any_transform(spectra, axis, out, True, progress) if result is None else result

    def blocks(self, spectra: ArrayLike, *, axis: int = -1) -> list[Array]:
        """For each irreducible a view of its blocks, along two last axes in place of `axis`."""
        given = self._along(spectra, axis)
        return [given[..., start:end].reshape(*given.shape[:-1], degree, (end - start) // degree)
                for start, end, degree in zip(self.offsets.tolist(), self.offsets[1:].tolist(), self.degrees.tolist())]

    def power(self, spectra: ArrayLike, *, axis: int = -1) -> Array:
        """For each irreducible, along `axis`, its part of the signal's sum of squares. The basis must be unitary."""
        given = self._along(spectra, axis)
        self._require_field(given)
        energies = self._core.power(contiguous(given, np.float64 if self._is_real else np.complex128))
        shaped = energies.reshape(*given.shape[:-1], len(self.degrees))
        return np.moveaxis(shaped.astype(np.finfo(_type_for(given)).dtype, copy=False), -1, axis)

    def convolve(self, a: ArrayLike, b: ArrayLike, *, axis: int = -1, out: Optional[Array] = None,
                 progress: Progress = None) -> Array:
        """The signal with sum(a[g] * b[h] for gh = k) at k. Real signals give a real one, in any basis."""
        is_plain = out is None and progress is None and axis == -1
        result = self._product(a, b, None, False, None) if is_plain else None
        return self._any_product(a, b, axis, out, False, progress) if result is None else result

    def correlate(self, a: ArrayLike, b: ArrayLike, *, axis: int = -1, out: Optional[Array] = None,
                  progress: Progress = None) -> Array:
        """The signal with sum(a[gh] * conj(b[h]) for all h) at g. It is the adjoint of convolving with b."""
        is_plain = out is None and progress is None and axis == -1
        result = self._product(a, b, None, True, None) if is_plain else None
        return self._any_product(a, b, axis, out, True, progress) if result is None else result

    def convolve_channels(self, signals: ArrayLike, weights: ArrayLike, *, out: Optional[Array] = None,
                          progress: Progress = None) -> Array:
        """A convolutional layer: result[..., o, :] = sum(convolve(signals[..., i, :], weights[i, o]) for all i).

        The shapes are (..., inputs, order) and (inputs, outputs, order). It commutes with moving the signals by an
        element from the left.
        """
        x, w = self._along(signals, -1), self._along(weights, -1)
        if w.ndim != 3 or x.ndim < 2 or x.shape[-2] != w.shape[0]:
            raise ValueError(f"the signals have the shape {x.shape} and the weights {w.shape}; give "
                             "(..., inputs, order) and (inputs, outputs, order)")
        kind, work = _type_for(x, w), job(progress=progress)
        x, w = contiguous(x, kind), contiguous(w, kind)
        return _deliver(lambda room: self._core.convolve_channels(w.shape[0], w.shape[1], x, w, room, work),
                        x.shape[:-2] + w.shape[1:], kind, -1, out, (x, w), works_in_place=False)

    def convolve_exact(self, a: ArrayLike, b: ArrayLike, *, field: Optional[int] = None, axis: int = -1) -> Array:
        """`convolve` without rounding, on 64-bit integers or over the finite field of that size.

        A value that does not fit raises MemoryError, as every limit does.
        """
        x, y = self._along(a, axis), self._along(b, axis)
        for given in x, y:
            if given.dtype.kind not in "biu" or given.size > 0 and int(given.max()) >= 2**63:
                raise ValueError(f"exact convolution takes integers below 2^63, and these have the type {given.dtype}")
        shape = np.broadcast_shapes(x.shape, y.shape)
        if 0 in shape:
            return np.moveaxis(np.zeros(shape, np.int64), -1, axis)
        size = 0 if field is None else whole(field, "field", 2)
        products = self._core.convolve_exact(_spread(x, shape, np.int64), _spread(y, shape, np.int64), size)
        return np.moveaxis(products.reshape(shape), -1, axis)

    def _along(self, values: ArrayLike, axis: int) -> Array:
        """A view with the elements' axis last."""
        array = np.asarray(values)
        if array.dtype.kind not in "biufc":
            raise ValueError(f"a signal must have numbers, and this one has the type {array.dtype}")
        if not -array.ndim <= operator.index(axis) < array.ndim:
            raise ValueError(f"an array of the shape {array.shape} has no axis {axis}")
        if array.shape[axis] != self.group.order:
            raise ValueError(f"the signal has {array.shape[axis]} values along the axis {axis} of {array.shape}, but "
                             f"the group has order {self.group.order}")
        return array if axis == -1 else np.moveaxis(array, axis, -1)

    def _require_field(self, given: Array) -> None:
        if self._is_real and given.dtype.kind == "c":
            raise ValueError("the plan is over the reals, and these values are complex; plan without field='real'")

    def _any_transform(self, values: ArrayLike, axis: int, out: Optional[Array], is_inverse: bool,
                       progress: Progress) -> Array:
        given = self._along(values, axis)
        self._require_field(given)
        ready = contiguous(given, _type_for(given))
        kind = ready.dtype.char if self._is_real else ready.dtype.char.upper()
        return _deliver(lambda room: self._transform(ready, room, is_inverse, reporter(progress)),
                        ready.shape, kind, axis, out, (ready,))

    def _any_product(self, a: ArrayLike, b: ArrayLike, axis: int, out: Optional[Array], is_correlation: bool,
                     progress: Progress) -> Array:
        x, y = self._along(a, axis), self._along(b, axis)
        shape, kind = np.broadcast_shapes(x.shape, y.shape), _type_for(x, y)
        x, y = _spread(x, shape, kind), _spread(y, shape, kind)
        return _deliver(lambda room: self._product(x, y, room, is_correlation, reporter(progress)),
                        shape, kind, axis, out, (x, y))

    @cached_property
    def _inverses(self) -> Array:
        return np.asarray(self.group.inverse(np.arange(self.group.order)))

    def __repr__(self) -> str:
        return f"<isotype.FourierPlan of order {self.group.order}, {self._core.basis().name}>"

    def __str__(self) -> str:
        return self._core.describe().rstrip()

    def __reduce__(self) -> tuple[Any, ...]:
        return self._remake, ()


def _type_for(*arrays: Array) -> str:
    """One of the library's four. Unlike in np.result_type, no integer makes single precision double."""
    floating = [array.dtype for array in arrays if array.dtype.kind in "fc"]
    precision = "f" if floating and all(kind.char in "efF" for kind in floating) else "d"
    return precision.upper() if any(kind.kind == "c" for kind in floating) else precision


def _spread(factor: Array, shape: tuple[int, ...], kind: Any) -> Array:
    """The library takes one signal, or else one for each result."""
    is_one = factor.size == shape[-1]
    return contiguous(factor.reshape(-1) if is_one else np.broadcast_to(factor, shape), kind)


def _deliver(fill: Callable[[Array], object], shape: tuple[int, ...], kind: str, axis: int, out: Optional[Array],
             inputs: tuple[Array, ...], works_in_place: bool = True) -> Array:
    """Has fill() write the result with the elements' axis last: straight into `out`, where that can be."""
    if out is None:
        room = np.empty(shape, kind)
        fill(room)
        return room if axis == -1 else np.moveaxis(room, -1, axis)
    if not isinstance(out, np.ndarray) or not out.flags.writeable:
        raise ValueError("out must be a NumPy array that can be written")
    if out.ndim != len(shape) or (target := np.moveaxis(out, axis, -1)).shape != shape:
        wanted = np.moveaxis(np.broadcast_to(0, shape), -1, axis).shape
        raise ValueError(f"out has the shape {out.shape}, and the result {wanted}")
    if not np.can_cast(kind, out.dtype, "same_kind"):
        raise ValueError(f"out has the type {out.dtype}, and the result {np.dtype(kind)}")

    def is_safe(given: Array) -> bool:
        is_same = (given.ctypes.data, given.size, given.dtype) == (target.ctypes.data, target.size, target.dtype)
        return works_in_place and is_same or not np.may_share_memory(given, target)

    is_direct = target.dtype == kind and target.flags.carray and all(map(is_safe, inputs))
    room = target if is_direct else np.empty(shape, kind)
    fill(room)
    if not is_direct:
        target[...] = room
    return out
