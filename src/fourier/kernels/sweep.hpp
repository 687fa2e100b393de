// The work that a field's kernels take in one call.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "fourier/planning/numbering.hpp"
#include "fourier/planning/program.hpp"

namespace isotype::fourier {

/// For each order n that has a kernel, at [n][k]: w = E(n)^k, (w + 1/w) / 2 and (w - 1/w) / 2i.
template <class Value>
struct SmallRoots {
  using Table = std::array<std::array<Value, kLargestKernel>, kLargestKernel + 1>;
  Table root{};
  Table cosine{};
  Table sine{};
};

/// A run on actual arrays, seen in the direction in which it is taken. The value for a record's
/// place, a column and a position is at values[place * unit + column * column_stride + position].
template <class Value>
struct Sweep {
  struct Side {
    Value* values;
    std::size_t unit;
    std::size_t column_stride;
    std::size_t places;    // where they are in a record
    std::size_t twiddles;  // where their start is in a record
    bool has_twiddles;
    // At most one side is beyond the cache, and is then prefetched. Or its stores bypass the cache, for
    // which all rows must be whole cache lines.
    bool is_far = false;
    bool streams = false;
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

  const std::uint32_t* record(std::size_t butterfly) const { return records + butterfly * record_size; }
};

/// The first pass, straight from the signal in the user's order (or for the inverse, back to it). It is
/// one butterfly without twiddles. Its j-th value at (place, coset) is signal[digits[j] + the place's
/// offset + the coset], and its k-th is rows[k][the place's row * pitch + the coset's index].
template <class Value>
struct Opening {
  Shape shape;
  Direction direction;
  Value* signal;
  std::array<std::size_t, kLargestKernel> digits;
  std::array<Value*, kLargestKernel> rows;
  Reordering order;                            // with four cosets or more, and no table
  const std::uint32_t* next_cosets = nullptr;  // as many again, to prefetch
};

/// Row r goes from from.values[from.places[r] * from.unit] to the like place in `to`, times twiddles[r]
/// and times `factor`. Without places, rows are in their order; twiddles and factor may be absent too.
template <class Value>
struct RowMoves {
  struct Side {
    Value* values;
    const std::uint32_t* places;
    std::size_t unit;
    bool is_far = false;  // then what follows each row is prefetched

    Value* row(std::size_t number) const { return values + (places != nullptr ? places[number] : number) * unit; }
  };

  Direction direction;  // of the twiddles
  Side from;
  Side to;  // apart from `from`, or the same
  std::size_t rows;
  std::size_t length;
  const Value* twiddles = nullptr;
  const Value* factor = nullptr;
};

/// product = left * right for `count` pairs of matrices, each row by row, and each array's end to end.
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
