import tracemalloc

import numpy as np
import pytest

import isotype

TYPES = [np.float32, np.float64, np.complex64, np.complex128]
GROUP = isotype.group("24.3")
ELEMENTS = np.arange(24)
PRODUCTS = GROUP.multiply(ELEMENTS[:, None], ELEMENTS)


def noise(kind, *shape):
    values = np.random.default_rng(shape).standard_normal((2, *shape))
    return (values[0] + 1j * values[1] if np.dtype(kind).kind == "c" else values[0]).astype(kind)


def assert_near(found, expected, kind):
    assert (found.dtype, found.shape) == (kind, expected.shape)
    assert np.abs(found - expected).max(initial=0) <= 100 * np.finfo(kind).eps * np.abs(expected).max(initial=0)


def convolution(a, b):
    return np.einsum("...g,...gk->...k", a, b[..., PRODUCTS[GROUP.inverse(ELEMENTS)]])


@pytest.mark.parametrize("field, kind", [("complex", kind) for kind in TYPES] + [("real", kind) for kind in TYPES[:2]])
@pytest.mark.parametrize("batch", [3, 200])
def test_the_blocks_are_the_defining_sums_in_the_signals_precision(field, kind, batch):
    plan, signals = GROUP.fourier(field=field), noise(kind, 2, batch, 24)
    spectra = plan.forward(signals)
    result = kind if field == "real" else np.result_type(kind, np.complex64)
    for irrep, block in zip(GROUP.irreps(field=field), plan.blocks(spectra), strict=True):
        assert_near(block, np.tensordot(signals, irrep(ELEMENTS), 1)[..., :block.shape[-1]], result)
        assert np.shares_memory(block, spectra)
    assert_near(plan.inverse(spectra), signals, result)
    assert_near(plan.power(spectra).sum(axis=-1), (np.abs(signals)**2).sum(axis=-1), np.finfo(kind).dtype)


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("shapes", [((), ()), ((3,), ()), ((1, 1), (2,)), ((2, 1), (3,)), ((2,), (2,)), ((0,), ())])
def test_products_broadcast_and_keep_their_type(kind, shapes):
    plan, a, b = GROUP.fourier(), noise(kind, *shapes[0], 24), noise(kind, *shapes[1], 24)**2
    assert_near(plan.convolve(a, b), convolution(a, b), kind)
    assert_near(plan.convolve(b, a), convolution(b, a), kind)
    assert_near(plan.correlate(a, b), np.einsum("...gh,...h->...g", a[..., PRODUCTS], b.conj()), kind)


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("batch", [(), (2, 3), (0,)])
def test_a_layer_is_a_sum_of_convolutions(kind, batch):
    plan, x, w = GROUP.fourier(), noise(kind, *batch, 3, 24), noise(kind, 3, 3, 24)
    expected = convolution(x[..., None, :], w).sum(axis=-3)
    assert_near(plan.convolve_channels(x, w), expected, kind)
    assert_near(plan.convolve_channels(x, w, out=x), expected, kind)


def test_any_layout_and_type_gives_the_same():
    plan, signals = GROUP.fourier(), np.arange(3 * 24 * 2).reshape(3, 24, 2) % 7
    expected = np.moveaxis(plan.forward(np.moveaxis(signals, 1, -1).astype(complex, order="C")), -1, 1)
    unaligned = np.frombuffer(b"0" + signals.astype(float).tobytes(), offset=1).reshape(signals.shape)
    for given in signals, signals.tolist(), signals.astype(">f8"), signals.astype(np.longdouble), unaligned:
        assert_near(plan.forward(given, axis=1), expected, complex)
    assert_near(plan.forward(signals.astype(">f8")[0, :, 0].copy()), expected[0, :, 0], complex)
    assert plan.power(expected, axis=1).shape == (3, 7, 2) and plan.blocks(expected, axis=1)[6].shape == (3, 2, 3, 3)
    assert_near(plan.convolve(signals, ELEMENTS[:, None] == 0, axis=-2), signals, float)
    assert plan.convolve(noise(np.float32, 24), noise(np.complex128, 24)).dtype == np.complex128
    assert plan.convolve(noise(np.float32, 24), ELEMENTS).dtype == np.float32


def test_out_may_be_strided_of_another_type_or_overlap_an_input():
    plan, store = GROUP.fourier(), noise(np.complex128, 5, 24)
    expected = plan.forward(store[:4])
    for out in np.empty((4, 48), complex)[:, ::2], np.empty((4, 24), np.complex64), store[1:]:
        assert plan.forward(store[:4], out=out) is out
        assert_near(out, expected, out.dtype)
    expected = convolution(store, store[1])
    assert_near(plan.convolve(store, store[1], out=store), expected, complex)
    expected = convolution(store, store)
    assert_near(plan.convolve(store, store, out=store), expected, complex)


def test_contiguous_arrays_are_not_copied():
    plan, signals = GROUP.fourier(field="real"), noise(np.float32, 1000, 2, 24)
    out, before = np.empty_like(signals), signals.copy()
    tracemalloc.start()
    plan.convolve_channels(signals, signals[:2], out=out)
    plan.convolve(signals, signals[0, 0], out=out)
    plan.inverse(plan.forward(signals, out=signals), out=signals)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < signals.nbytes / 4
    assert_near(signals, before, np.float32)


def test_batches_that_go_in_several_pieces():
    plan = isotype.group("cyclic:4096").fourier(field="real")
    signals, shift = np.random.default_rng(0).random((2101, 4096), np.float32), np.eye(1, 4096, 1, np.float32)
    shifted = np.roll(signals, 1, axis=-1)
    assert_near(plan.inverse(plan.forward(signals)), signals, np.float32)
    assert_near(plan.convolve(signals, shift), shifted, np.float32)
    assert_near(plan.convolve_channels(signals[:, None], shift[None])[:, 0], shifted, np.float32)


def test_exact_convolution_does_not_round():
    plan = isotype.group("cyclic:3").fourier()
    assert plan.convolve_exact([[2**60 + 1, 0, 0], [0, 1, 0]], [1, 0, 3]).tolist() == [[2**60 + 1, 0, 3 * 2**60 + 3],
                                                                                       [3, 1, 0]]
    assert plan.convolve_exact([1, 1, 0], [1, 1, 0], field=2).tolist() == [1, 0, 1]
