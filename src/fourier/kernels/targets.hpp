#pragma once

#ifndef __SANITIZE_ADDRESS__
// Only the instruction sets that win somewhere. Other CPUs take the scalar kernels.
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_NEON | HWY_EMU128 | HWY_SCALAR))
#define ISOTYPE_FORCED_INLINE __attribute__((always_inline))
#else
// A sanitizer instruments every copy of a kernel, at minutes of compile time. So it gets fewer instruction sets, and
// only Highway's own operations are inlined.
#define HWY_DISABLED_TARGETS (~(HWY_AVX2 | HWY_NEON | HWY_EMU128 | HWY_SCALAR))
#define ISOTYPE_FORCED_INLINE
#include <hwy/base.h>
#undef HWY_API
#undef HWY_INLINE
#define HWY_API static inline __attribute__((always_inline, flatten, unused))
#define HWY_INLINE inline
#endif
