// XXH3, on the widest vectors of the CPU where the library can choose. Its values are the same either way.
#pragma once

#if defined(__x86_64__) && __has_include(<xxh_x86dispatch.h>)
#include <xxh_x86dispatch.h>
#else
#include <xxhash.h>
#endif
