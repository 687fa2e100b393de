#pragma once

#include <complex>

#include "fourier/kernels/sweep.hpp"

namespace isotype::fourier {

/// Multiplies large blocks by OpenBLAS, on the calling thread alone. False, with nothing done, for
/// small blocks and where OpenBLAS is not to be had.
///
/// The library is loaded on first use, not linked: merely starting it takes milliseconds and reserves
/// 128 MiB for each CPU, and it spins for ever if a reservation fails. For that last reason it is left
/// alone where a limit on the address space is near.
template <class Value>
bool multiply_by_blas(const BlockProducts<Value>& work);

}  // namespace isotype::fourier
