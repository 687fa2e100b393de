// Two of the standard views, for loops. Clang 14, which lints and fuzzes the project, cannot compile those of GCC 12.
#pragma once

#include <cstddef>

namespace isotype {

template <class Iterator>
struct Range {
  Iterator first;
  Iterator last;

  Iterator begin() const { return first; }
  Iterator end() const { return last; }
};

/// The container must outlast the loop.
template <class Container>
auto reversed(const Container& container) {
  return Range<decltype(container.rbegin())>{container.rbegin(), container.rend()};
}

struct Counter {
  std::size_t value;

  std::size_t operator*() const { return value; }
  void operator++() { ++value; }
  bool operator==(const Counter&) const = default;
};

inline Range<Counter> numbers_below(std::size_t count) { return {{0}, {count}}; }

}  // namespace isotype
