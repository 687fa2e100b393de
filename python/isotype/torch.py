"""A plan's calls as differentiable functions of PyTorch's CPU tensors, with the elements along the last axis.

The gradients are these functions again, so they can be differentiated in turn.
"""
from __future__ import annotations

from typing import Any, Optional

import numpy as np
import torch
from torch import Tensor

from ._calls import Array
from ._fourier import FourierPlan

__all__ = ["convolve", "convolve_channels", "correlate", "forward", "inverse"]


def forward(plan: FourierPlan, signals: Tensor) -> Tensor:
    """As plan.forward. The plan's basis must be unitary or real."""
    return _Transform.apply(plan, _in_field(plan, signals), False)


def inverse(plan: FourierPlan, spectra: Tensor) -> Tensor:
    """As plan.inverse. The plan's basis must be unitary or real."""
    return _Transform.apply(plan, _in_field(plan, spectra), True)


def convolve(plan: FourierPlan, a: Tensor, b: Tensor) -> Tensor:
    """As plan.convolve."""
    return _Convolution.apply(plan, *_of_one_type(a, b))


def correlate(plan: FourierPlan, a: Tensor, b: Tensor) -> Tensor:
    """As plan.correlate."""
    return convolve(plan, a, _adjoint(plan, b))


def convolve_channels(plan: FourierPlan, signals: Tensor, weights: Tensor) -> Tensor:
    """As plan.convolve_channels: (..., inputs, order) and (inputs, outputs, order) give (..., outputs, order)."""
    return _Layer.apply(plan, *_of_one_type(signals, weights))


def _array(tensor: Tensor) -> Array:
    if tensor.device.type != "cpu":
        raise ValueError(f"the tensor is on {tensor.device}; move it to the CPU")
    return np.asarray(tensor.detach().resolve_conj().resolve_neg().numpy())


def _of_one_type(a: Tensor, b: Tensor) -> tuple[Tensor, Tensor]:
    kind = torch.promote_types(a.dtype, b.dtype)
    kind = torch.float32 if kind in (torch.float16, torch.bfloat16) else kind
    return a.to(kind), b.to(kind)


def _in_field(plan: FourierPlan, values: Tensor) -> Tensor:
    if plan._core.basis().name == "exact" and not plan.group.is_supersolvable:
        raise ValueError("the exact basis of this group is not unitary; plan in the unitary one")
    is_single = values.dtype in (torch.float16, torch.bfloat16, torch.float32, torch.complex64)
    if plan._is_real and not values.is_complex():
        return values.to(torch.float32 if is_single else torch.float64)
    return values.to(torch.complex64 if is_single else torch.complex128)


def _adjoint(plan: FourierPlan, signals: Tensor) -> Tensor:
    """Convolving with it is the adjoint of convolving with the signal, on either side."""
    plan._along(_array(signals), -1)
    return signals.gather(-1, torch.from_numpy(plan._inverses).expand(signals.shape)).conj()


class _Transform(torch.autograd.Function):  # type: ignore[misc]
    @staticmethod
    def forward(context: Any, plan: FourierPlan, values: Tensor, is_inverse: bool) -> Tensor:
        context.plan, context.is_inverse = plan, is_inverse
        return torch.from_numpy((plan.inverse if is_inverse else plan.forward)(_array(values)))

    @staticmethod
    def backward(context: Any, gradient: Tensor) -> tuple[None, Tensor, None]:
        # By Plancherel's formula the transform is an isometry, if each entry has the weight degree / order.
        plan = context.plan
        weights = torch.from_numpy(np.repeat(plan.degrees / plan.group.order, np.diff(plan.offsets)))
        weights = weights.to(gradient.real.dtype if gradient.is_complex() else gradient.dtype)
        if context.is_inverse:
            return None, forward(plan, gradient) * weights, None
        return None, inverse(plan, gradient / weights), None


class _Convolution(torch.autograd.Function):  # type: ignore[misc]
    @staticmethod
    def forward(context: Any, plan: FourierPlan, a: Tensor, b: Tensor) -> Tensor:
        context.plan = plan
        context.save_for_backward(a, b)
        return torch.from_numpy(plan.convolve(_array(a), _array(b)))

    @staticmethod
    def backward(context: Any, gradient: Tensor) -> tuple[None, Optional[Tensor], Optional[Tensor]]:
        plan, (a, b), (_, needs_a, needs_b) = context.plan, context.saved_tensors, context.needs_input_grad
        return (None, correlate(plan, gradient, b).sum_to_size(a.shape) if needs_a else None,
                convolve(plan, _adjoint(plan, a), gradient).sum_to_size(b.shape) if needs_b else None)


class _Layer(torch.autograd.Function):  # type: ignore[misc]
    @staticmethod
    def forward(context: Any, plan: FourierPlan, signals: Tensor, weights: Tensor) -> Tensor:
        context.plan = plan
        context.save_for_backward(signals, weights)
        return torch.from_numpy(plan.convolve_channels(_array(signals), _array(weights)))

    @staticmethod
    def backward(context: Any, gradient: Tensor) -> tuple[None, Optional[Tensor], Optional[Tensor]]:
        plan, (x, w), (_, needs_x, needs_w) = context.plan, context.saved_tensors, context.needs_input_grad
        for_x = convolve_channels(plan, gradient, _adjoint(plan, w.transpose(0, 1))) if needs_x else None
        if not needs_w or x.numel() == 0:
            return None, for_x, torch.zeros_like(w) if needs_w else None
        # The batch takes the place of the channels that are summed over.
        across = _adjoint(plan, x.reshape(-1, *x.shape[-2:]).transpose(0, 1))
        return None, for_x, convolve_channels(plan, across, gradient.reshape(-1, *w.shape[1:]))
