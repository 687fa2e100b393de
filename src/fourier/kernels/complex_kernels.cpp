#include "fourier/kernels/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fourier/kernels/complex_kernels.cpp"
#include <hwy/foreach_target.h>

using Real = double;
#include "fourier/kernels/complex_kernels-inl.hpp"
