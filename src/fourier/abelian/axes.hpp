// The DFT of an array along all its axes, in place if need be, with tables of about the square root of its length.
#pragma once

#include <list>

#include "fourier/abelian/column_pass.hpp"

namespace isotype::fourier {

inline constexpr std::size_t kLongestColumn = 2048;

/// Short axes share a sweep. A long one, of length n = R C, takes two (Bailey, J. Supercomputing 4, 1990):
///     X[k + R l] = sum_c E(C)^(c l) E(n)^(c k) sum_r E(R)^(r k) x[r C + c].
/// Where C = B R, the transposition between them is one of B square matrices, which needs no second array.
struct AxisSplit {
  explicit AxisSplit(std::uint64_t length);

  bool is_square() const { return columns == layers * rows; }

  std::size_t rows = 1;
  std::size_t columns = 1;
  /// B, or 1 if it is not square.
  std::size_t layers = 1;
};

/// Thread-safe. Instantiated for doubles and floats.
template <class Real>
class Axes {
 public:
  using Value = std::complex<Real>;

  /// For `copies` arrays end to end. The pool is asked only to work in place on a long axis that is not square.
  Axes(std::span<const std::uint64_t> orders, std::size_t copies, const FloatingField<Real>& field,
       const BufferPool<Value>& buffers);

  void run(Direction direction, const Value* from, Value* to, Real scale, int threads) const;

  std::size_t sweeps() const { return 2 * long_axes_.size() + short_axes_.size(); }
  /// The sum of cost(pass) over the sweeps.
  template <class Cost>
  std::uint64_t total(Cost cost) const {
    std::uint64_t sum = 0;
    for (const LongAxis& axis : long_axes_) sum += (axis.transposing.*cost)() + (axis.second.*cost)();
    for (const ColumnPass<Real>& pass : short_axes_) sum += (pass.*cost)();
    return sum;
  }
  std::uint64_t bytes() const;

 private:
  struct LongAxis {
    LongAxis(std::uint64_t length, std::size_t before, std::size_t after, const FloatingField<Real>& field);
    ColumnLayout first_layout(bool transposes) const;
    ColumnLayout second_layout() const;
    void transpose(Value* values, int threads) const;

    AxisSplit split;
    std::size_t outer;
    std::size_t inner;
    ColumnPass<Real> transposing;
    std::optional<ColumnPass<Real>> in_place;
    ColumnPass<Real> second;
  };

  std::size_t length_;
  std::list<LongAxis> long_axes_;
  std::list<ColumnPass<Real>> short_axes_;
  const BufferPool<Value>& buffers_;
};

}  // namespace isotype::fourier
