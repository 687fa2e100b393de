// Convolution without rounding: the Fourier plan, run over prime fields.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include "support/run.hpp"

namespace isotype::groups {
struct ChiefSeries;
}

namespace isotype::fourier {

class GroupTransform;
class RoundedConvolution;

// On a supersolvable group the transform needs only roots of unity and 1 / |G|, so it runs over any GF(q) with q = 1
// modulo their order. A product is computed modulo as many such primes as its size calls for (at most three, each near
// 2^59), and put together by the Chinese remainder theorem.
//
// Batches, aliasing and threads are as in Plan::convolve.
class ExactConvolution {
 public:
  explicit ExactConvolution(const groups::ChiefSeries& series, const Run& run = {});
  // On any group, as in rounded_convolution.hpp.
  explicit ExactConvolution(std::unique_ptr<const GroupTransform> unitary);
  ExactConvolution(ExactConvolution&&) noexcept;
  ExactConvolution& operator=(ExactConvolution&&) noexcept;
  ~ExactConvolution();

  std::uint64_t order() const;

  // Over the integers. A value that does not fit in 64 bits is an InputError.
  void convolve(std::span<const std::int64_t> a, std::span<const std::int64_t> b,
                std::span<std::int64_t> products) const;

  // Over GF(field_size), in any characteristic. An element is the integer whose base-p digits,
  // lowest first, are its coefficients; a value outside 0 .. field_size - 1 is an InputError.
  void convolve_in_field(std::uint64_t field_size, std::span<const std::int64_t> a, std::span<const std::int64_t> b,
                         std::span<std::int64_t> products) const;

 private:
  struct Parts;
  // One of the two.
  std::unique_ptr<const Parts> parts_;
  std::unique_ptr<const RoundedConvolution> rounded_;
};

}  // namespace isotype::fourier
