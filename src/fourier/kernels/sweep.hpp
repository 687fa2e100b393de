// The work that a field's kernels take in one call.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "fourier/planning/program.hpp"

namespace isotype::fourier {

// For each order n that has a kernel, at [n][k]: w = E(n)^k, (w + 1/w) / 2 and (w - 1/w) / 2i.
template <class Value>
struct SmallRoots {
  using Table = std::array<std::array<Value, kLargestKernel>, kLargestKernel + 1>;
  Table root{};
  Table cosine{};
  Table sine{};
};

// A run on actual arrays, seen in the direction in which it is taken. The value for a record's
// place, a column and a position is at values[place * unit + column * column_stride + position].
template <class Value>
struct Sweep {
  struct Side {
    Value* values;
    std::size_t unit;
    std::size_t column_stride;
    std::size_t places;    // where they are in a record
    std::size_t twiddles;  // where their start is in a record
    bool has_twiddles;
  };

  Shape shape;
  Direction direction;
  const std::uint32_t* records;
  std::size_t record_size;
  std::size_t count;
  std::size_t columns;
  std::size_t length;
  Side from;  // only read, and apart from `to`
  Side to;
  const Value* twiddles;
  bool scaled;
  Value scale;
};

// product = left * right for `count` pairs of matrices, each row by row, and each array's end to end.
template <class Value>
struct BlockProducts {
  const Value* left;
  const Value* right;
  Value* product;
  std::size_t rows;
  std::size_t inner;
  std::size_t columns;
  std::size_t count = 1;

  BlockProducts operator[](std::size_t pair) const {
    return {left + pair * rows * inner,
            right + pair * inner * columns,
            product + pair * rows * columns,
            rows,
            inner,
            columns};
  }
};

}  // namespace isotype::fourier
