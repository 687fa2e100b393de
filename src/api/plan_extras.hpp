#pragma once

#include <isotype/group.hpp>

#include <mutex>
#include <tuple>

#include "unitary/transform/real_transform.hpp"

namespace isotype {

/// What a FourierPlan makes on first use, for layers and correlations. Safe to share among threads.
class PlanExtras {
 public:
  /// Both outlast it. `real` is null unless the plan's basis is the real one.
  PlanExtras(const Group& group, const unitary::RealTransform* real, int threads)
      : group_(group), threads_(threads), real_(real) {}

  int threads() const { return threads_; }
  const unitary::RealTransform& real(const Run& run) const;
  /// Of each element.
  std::span<const std::uint32_t> inverses() const;
  template <class Real>
  const fourier::BufferPool<Real>& buffers() const {
    return std::get<fourier::BufferPool<Real>>(buffers_);
  }

 private:
  const Group& group_;
  int threads_;
  std::tuple<fourier::BufferPool<float>, fourier::BufferPool<double>> buffers_;
  mutable std::mutex mutex_;
  mutable const unitary::RealTransform* real_;
  mutable std::unique_ptr<const unitary::RealTransform> second_real_;
  mutable std::vector<std::uint32_t> inverses_;
};

}  // namespace isotype
