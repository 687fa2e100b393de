#pragma once

#include <atomic>
#include <complex>
#include <memory>
#include <mutex>
#include <tuple>

namespace isotype::fourier {

/// One Part<Real> for doubles and one for floats. Each is made on first use, by any thread.
template <template <class Real> class Part>
class Precisions {
 public:
  /// `make` returns a std::unique_ptr to the part.
  template <class Real, class Make>
  const Part<Real>& get(const Make& make) const {
    auto& slot = std::get<Slot<Real>>(slots_);
    if (const Part<Real>* known = slot.known.load(std::memory_order_acquire)) return *known;
    const std::lock_guard lock(mutex_);
    if (slot.part == nullptr) slot.known.store((slot.part = make()).get(), std::memory_order_release);
    return *slot.part;
  }

  /// Not while any is in use.
  void clear() {
    std::apply([](auto&... slot) { ((slot.known = nullptr, slot.part.reset()), ...); }, slots_);
  }

 private:
  template <class Real>
  struct Slot {
    std::atomic<const Part<Real>*> known = nullptr;
    std::unique_ptr<const Part<Real>> part;
  };

  mutable std::mutex mutex_;
  mutable std::tuple<Slot<double>, Slot<float>> slots_;
};

}  // namespace isotype::fourier
