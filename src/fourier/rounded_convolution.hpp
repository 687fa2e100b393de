// Convolution without rounding on any group, by a unitary transform in floating point.
#pragma once

#include "arithmetic/finite_fields/finite_field.hpp"
#include "fourier/group_transform.hpp"

namespace isotype::fourier {

/// The integers are split into limbs, and the limbs' convolutions are rounded.
///
/// Let eps bound the relative error, in the 2-norm, of a transform and of a product of blocks. An error of eps |a| in
/// one factor moves each value of c = a * b by at most eps |a| |b| (Cauchy and Schwarz), and the way back moves it by
/// at most eps |c|. The limbs are so small that eps (3 |a| |b| + |c|) < 1/4, which is checked for each product.
///
/// Each call takes one signal of each factor. `product` may be either of them.
class RoundedConvolution {
 public:
  using Integers = std::span<const std::int64_t>;

  explicit RoundedConvolution(std::unique_ptr<const GroupTransform> unitary) : transform_(std::move(unitary)) {}

  std::uint64_t order() const { return transform_->order(); }
  /// Returns the first element at which the value does not fit in 64 bits, if there is one.
  std::optional<std::size_t> convolve(Integers a, Integers b, std::span<std::int64_t> product) const;
  void convolve_in_field(const arithmetic::FiniteField& field, Integers a, Integers b,
                         std::span<std::int64_t> product) const;

 private:
  std::unique_ptr<const GroupTransform> transform_;
};

}  // namespace isotype::fourier
