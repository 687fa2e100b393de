#pragma once

// Only the instruction sets that win somewhere. Other CPUs take the scalar kernels.
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_NEON | HWY_EMU128 | HWY_SCALAR))
