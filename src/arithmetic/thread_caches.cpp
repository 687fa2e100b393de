#include "arithmetic/thread_caches.hpp"

#include "arithmetic/flint.hpp"

namespace isotype::arithmetic {

void release_thread_caches() { flint_cleanup(); }

}  // namespace isotype::arithmetic
