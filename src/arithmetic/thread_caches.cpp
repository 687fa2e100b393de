#include "arithmetic/thread_caches.hpp"

#include "arithmetic/flint.hpp"

// From cmake/load_on_use.cpp.in. Null where FLINT is linked.
extern "C" [[gnu::weak]] bool isotype_has_loaded_flint();

namespace isotype::arithmetic {

void release_thread_caches() {
  if (isotype_has_loaded_flint == nullptr || isotype_has_loaded_flint()) flint_cleanup();
}

}  // namespace isotype::arithmetic
