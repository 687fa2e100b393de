#pragma once

namespace isotype::arithmetic {

/// Frees the tables that FLINT keeps for the calling thread. A thread that is about to end calls it.
void release_thread_caches();

}  // namespace isotype::arithmetic
