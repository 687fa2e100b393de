import subprocess
import sys
from functools import partial

import pytest

import isotype

torch = pytest.importorskip("torch")
functions = pytest.importorskip("isotype.torch")

# It has irreducibles of real, complex and quaternionic type.
GROUP = isotype.group("12.1")


def check_gradients(function, kind, *shapes):
    torch.manual_seed(0)
    tensors = [torch.randn(*shape, GROUP.order, dtype=kind, requires_grad=True) for shape in shapes]
    assert torch.autograd.gradcheck(function, tensors)
    assert torch.autograd.gradgradcheck(function, tensors, fast_mode=True)
    return [tensor.detach() for tensor in tensors]


@pytest.mark.parametrize("name", ["forward", "inverse"])
@pytest.mark.parametrize("field, kind", [("real", torch.float64), ("complex", torch.float64),
                                         ("complex", torch.complex128)])
def test_the_transforms_have_their_gradients(name, field, kind):
    plan = GROUP.fourier(field=field)
    values, = check_gradients(partial(getattr(functions, name), plan), kind, (2,))
    assert getattr(functions, name)(plan, values).numpy() == pytest.approx(getattr(plan, name)(values.numpy()))


@pytest.mark.parametrize("kind", [torch.float64, torch.complex128])
@pytest.mark.parametrize("name, shapes", [("convolve", [(2, 1), (2,)]), ("correlate", [(), (2,)]),
                                          ("convolve_channels", [(2, 1, 2), (2, 3)]),
                                          ("convolve_channels", [(1,), (1, 2)])])
def test_the_products_have_their_gradients(name, shapes, kind):
    plan = GROUP.fourier()
    a, b = check_gradients(partial(getattr(functions, name), plan), kind, *shapes)
    assert getattr(functions, name)(plan, a, b).numpy() == pytest.approx(getattr(plan, name)(a.numpy(), b.numpy()))


def test_single_precision_stays_and_what_cannot_be_differentiated_is_refused():
    plan, weights = GROUP.fourier(field="real"), torch.ones(2, 3, 12, requires_grad=True)
    result = functions.forward(plan, functions.convolve_channels(plan, torch.ones(4, 2, 12), weights))
    result.sum().backward()
    assert result.dtype == weights.grad.dtype == torch.float32
    with pytest.raises(ValueError, match="not unitary"):
        functions.forward(isotype.group("symmetric:4").fourier(basis="exact"), torch.ones(24))
    with pytest.raises(ValueError, match="CPU"):
        functions.forward(plan, torch.ones(12, device="meta"))


def test_the_package_itself_needs_neither_torch_nor_pandas():
    subprocess.run([sys.executable, "-c", "import isotype, sys; assert not {'torch', 'pandas'} & set(sys.modules)"],
                   check=True)
