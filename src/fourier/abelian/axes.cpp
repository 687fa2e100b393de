#include "fourier/abelian/axes.hpp"

#include <algorithm>
#include <cmath>

#include "arithmetic/integers.hpp"
#include "fourier/engine/sharing.hpp"

namespace isotype::fourier {
namespace {

constexpr std::size_t kFewestColumns = 8;
constexpr std::size_t kMostLayers = 15;

}  // namespace

AxisSplit::AxisSplit(std::uint64_t length) {
  for (std::size_t divisor = 2; divisor * divisor <= length; ++divisor) {
    if (length % divisor != 0) continue;
    const bool squares = length % (divisor * divisor) == 0 && length / (divisor * divisor) <= kMostLayers;
    if (!squares && columns > 1) continue;
    rows = divisor;
    if (squares) columns = length / divisor;
  }
  if (columns > 1) layers = columns / rows;
  columns = length / rows;
}

template <class Real>
Axes<Real>::LongAxis::LongAxis(std::uint64_t length, std::size_t before, std::size_t after,
                               const FloatingField<Real>& field)
    : split(length),
      outer(before),
      inner(after),
      transposing(first_layout(true), field),
      second(second_layout(), field) {
  if (split.is_square()) in_place.emplace(first_layout(false), field);
}

// With c = b C / B + d, the transposed place of (k, c) is (d, b, k).
template <class Real>
ColumnLayout Axes<Real>::LongAxis::first_layout(bool transposes) const {
  const auto [rows, columns, layers] = split;
  const std::size_t whole = rows * columns * inner;
  const ColumnLayout::Side plain{{{rows, columns * inner}}, {whole, columns / layers * inner, inner, 1}};
  const ColumnLayout::Side transposed{{{rows, inner}}, {whole, rows * inner, layers * rows * inner, 1}};
  return {{rows}, {outer, layers, columns / layers, inner}, plain, transposes ? transposed : plain, rows * columns};
}

template <class Real>
ColumnLayout Axes<Real>::LongAxis::second_layout() const {
  const auto [rows, columns, layers] = split;
  const std::size_t row = rows * inner;
  const std::array<std::size_t, 4> strides{columns * row, 0, 0, 1};
  return {{columns},
          {outer, 1, 1, row},
          {{{layers, row}, {columns / layers, layers * row}}, strides},
          {{{columns, row}}, strides}};
}

// Rows that are a power of 2 apart share a set of the cache, so a pair of blocks goes through arrays of their own.
template <class Real>
void Axes<Real>::LongAxis::transpose(Value* values, int threads) const {
  constexpr std::size_t kSide = 32;
  const std::size_t side = split.rows;
  const std::size_t pitch = split.columns * inner;
  const std::size_t bands = (side + kSide - 1) / kSide;
  share_out(outer * split.layers * bands, threads, [&](std::size_t first, std::size_t last) {
    Buffer<Value> held(2 * kSide * kSide);
    for (std::size_t item = first; item < last; ++item) {
      Value* const matrix =
          values + item / bands / split.layers * side * pitch + item / bands % split.layers * side * inner;
      const std::size_t top = item % bands * kSide;
      for (std::size_t left = top; left < side; left += kSide) {
        const std::array corners{matrix + top * pitch + left * inner, matrix + left * pitch + top * inner};
        const std::array extents{std::min(kSide, side - top), std::min(kSide, side - left)};
        for (std::size_t row = 0; inner > 1 && row < extents[0]; ++row) {
          for (std::size_t column = left == top ? row + 1 : 0; column < extents[1]; ++column) {
            Value* const entry = corners[0] + row * pitch + column * inner;
            std::swap_ranges(entry, entry + inner, corners[1] + column * pitch + row * inner);
          }
        }
        for (std::size_t k = 0; inner == 1 && k < 2; ++k) {
          for (std::size_t row = 0; row < extents[k]; ++row)
            std::copy_n(corners[k] + row * pitch, extents[1 - k], &held[(k * kSide + row) * kSide]);
        }
        for (std::size_t k = 0; inner == 1 && k < 2; ++k) {
          for (std::size_t row = 0; row < extents[k]; ++row) {
            for (std::size_t column = 0; column < extents[1 - k]; ++column)
              corners[k][row * pitch + column] = held[((1 - k) * kSide + column) * kSide + row];
          }
        }
      }
    }
  });
}

template <class Real>
Axes<Real>::Axes(std::span<const std::uint64_t> orders, std::size_t copies, const FloatingField<Real>& field,
                 const BufferPool<Value>& buffers)
    : length_(copies), buffers_(buffers) {
  for (const std::uint64_t order : orders) length_ *= order;
  const std::size_t longest = std::clamp<std::size_t>(length_ / kFewestColumns, 2, kLongestColumn);
  const double size = std::log2(length_ / copies);
  const double even_share = std::exp2(size / std::ceil(size / std::log2(longest) - 1e-9)) - 0.5;
  for (std::size_t inner = 1, end = orders.size(); end > 0;) {
    std::size_t begin = end - 1;
    std::size_t rows = orders[begin];
    if (rows > longest && !arithmetic::is_prime(rows)) {
      long_axes_.emplace_front(rows, length_ / rows / inner, inner, field);
    } else {
      while (begin > 0 && static_cast<double>(rows) < even_share && rows * orders[begin - 1] <= longest &&
             has_kernels(rows * orders[begin - 1])) {
        rows *= orders[--begin];
      }
      const ColumnLayout::Side side{{{rows, inner}}, {rows * inner, 0, 0, 1}};
      short_axes_.emplace_back(
          ColumnLayout{
              {orders.begin() + begin, orders.begin() + end}, {length_ / rows / inner, 1, 1, inner}, side, side},
          field);
    }
    inner *= rows;
    end = begin;
  }
}

template <class Real>
void Axes<Real>::run(Direction direction, const Value* from, Value* to, Real scale, int threads) const {
  for (const LongAxis& axis : long_axes_) {
    std::optional<typename BufferPool<Value>::Lease> buffer;
    Value* const between = from == to && !axis.in_place ? buffer.emplace(buffers_, length_).data() : to;
    (from == between ? axis.in_place.value() : axis.transposing).run(direction, from, between, 1, threads);
    if (from == between) axis.transpose(to, threads);
    axis.second.run(direction, between, to, std::exchange(scale, 1), threads);
    from = to;
  }
  for (const ColumnPass<Real>& pass : short_axes_)
    pass.run(direction, std::exchange(from, to), to, std::exchange(scale, 1), threads);
}

template <class Real>
std::uint64_t Axes<Real>::bytes() const {
  std::uint64_t sum = total(&ColumnPass<Real>::bytes);
  for (const LongAxis& axis : long_axes_) sum += axis.in_place ? axis.in_place->bytes() : 0;
  return sum;
}

template class Axes<double>;
template class Axes<float>;

}  // namespace isotype::fourier
