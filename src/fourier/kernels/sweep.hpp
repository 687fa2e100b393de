// The work that a field's kernels take in one call.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "fourier/planning/network.hpp"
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

/// Some steps of a network on actual arrays.
template <class Value>
struct NetworkRun {
  Direction direction;
  std::span<const NetworkStep> steps;
  const std::uint32_t* records;
  const Value* factors;
  /// Null unless the arrays are beyond the cache, and so are prefetched.
  const std::uint32_t* lines;
  /// By NetworkStep::Array. The input is only read.
  std::array<Value*, 3> arrays;
  /// The same again for `repeats` inputs and outputs in all, so many values apart.
  std::size_t distance = 0;
  std::size_t repeats = 1;
};

/// A step of decimation in time. A butterfly takes rows that are `span` apart, from a row k (mod span) on, and first
/// multiplies its j-th by twiddles[k * (radix - 1) + j - 1], if there are any.
template <class Value>
struct ColumnStage {
  Shape shape;
  std::uint32_t radix;
  std::uint32_t span;
  const Value* twiddles;
};

/// The forward DFTs of some columns of a matrix. All are read before any is written. In between they lie in `scratch`
/// as strips, each twice as wide as a vector has lanes.
template <class Value>
struct ColumnTile {
  /// An entry is values[rows[its row in the strips] + columns[its column]].
  struct Side {
    Value* values;
    const std::uint32_t* rows;
    const std::size_t* columns;
    bool is_apart;  // unless the columns are neighbours
    bool has_runs;  // whether the rows are neighbours, in some order
  };

  /// Where the real part of a column's value lies in a strip's row, in reals. The imaginary parts follow all those.
  static std::size_t real_place(std::size_t column, std::size_t lanes) { return column % lanes * 2 + column / lanes; }
  /// From one strip to the next, in rows.
  static std::size_t pitch(std::size_t rows) { return rows + 3; }

  std::span<const ColumnStage<Value>> stages;  // at least two
  std::size_t rows;
  std::size_t strips;
  Side from;
  Side to;
  const std::uint32_t* rising_rows;  // by their place in `from`
  /// Null, or for each strip span + radix rows, of the last stage. Result k + span * j is multiplied by the rows k and
  /// span + j.
  const Value* turns;
  typename Value::value_type scale;
  bool is_far;
  Value* scratch;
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
