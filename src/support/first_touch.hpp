#pragma once

#include <cstddef>
#include <span>

#include "support/threads.hpp"

namespace isotype {

/// For an array that threads are about to fill side by side. If two fault on one huge page at once, the kernel clears a
/// page for each and drops one, so the clearing gains nothing from them. Here each takes its own. The contents are
/// lost.
template <class Value>
void touch_pages_apart(std::span<Value> values, int threads) {
  constexpr std::size_t kHugePageBytes = std::size_t{2} << 20;
  if (threads == 1 || values.size_bytes() < 8 * kHugePageBytes) return;
  const std::span<std::byte> bytes = std::as_writable_bytes(values);
  parallel_runs(bytes.size(), kHugePageBytes, threads,
                [&](std::size_t begin, std::size_t /*end*/) { bytes[begin] = {}; });
}

}  // namespace isotype
