#pragma once

#include <algorithm>
#include <cstddef>

#include "support/threads.hpp"

namespace isotype::fourier {

/// Fewer values than this are done sooner than a thread wakes.
inline constexpr std::size_t kValuesPerThread = 1 << 13;

/// Longer signals are never in progress several at once, each with its own buffer.
inline constexpr std::size_t kLargestForOneThread = 1 << 18;

inline int threads_for(std::size_t values, int threads) {
  return static_cast<int>(std::clamp<std::size_t>(values / kValuesPerThread, 1, threads));
}

/// How many signals of a batch are convolved together, so that they stay in the cache in between.
inline std::size_t signals_per_chunk(std::size_t order) { return std::max<std::size_t>(1, 512 / order * 8); }

/// Calls body(begin, end) on ranges that cover 0 .. count - 1, several for each thread.
template <class Body>
void share_out(std::size_t count, int threads, const Body& body) {
  if (threads == 1) return body(std::size_t{0}, count);
  parallel_runs(count, std::max<std::size_t>(1, count / (64 * threads)), threads, body);
}

/// Calls body(item, threads) for items of `values` values each: one thread to an item where that keeps
/// the threads busy and their buffers small, and else all threads on one item after another.
template <class Body>
void share_items(std::size_t count, std::size_t values, int threads, const Body& body) {
  const bool each_alone = values <= kLargestForOneThread &&
                          (count >= 2 * static_cast<std::size_t>(threads) || threads_for(values, threads) == 1);
  share_out(count, each_alone ? threads_for(count * values, threads) : 1, [&](std::size_t begin, std::size_t end) {
    for (std::size_t item = begin; item < end; ++item) body(item, each_alone ? 1 : threads_for(values, threads));
  });
}

}  // namespace isotype::fourier
