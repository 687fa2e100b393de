#pragma once

#include <atomic>
#include <mutex>
#include <optional>

#include "fourier/engine/transform.hpp"
#include "fourier/kernels/complex_field.hpp"

namespace isotype::fourier {

/// A network with its factors, ready to run.
template <class Real>
class BoundNetwork {
 public:
  using Value = std::complex<Real>;

  BoundNetwork(Network network, const Circuit& circuit, Direction direction, const FloatingField<Real>& field);

  /// On `repeats` inputs and outputs, each `distance` after the last. `is_far` says that they are beyond the cache.
  void run(const Value* from, Value* to, std::size_t repeats, std::size_t distance, bool is_far) const;
  /// Once, with the tasks shared out.
  void run_in_threads(const Value* from, Value* to, int threads) const;

 private:
  FloatingField<Real> field_;
  Direction direction_;
  Network network_;
  Buffer<Value> factors_;
  BufferPool<Value> scratch_;
};

/// A schedule over floats or doubles: as networks, or as its programs. The networks are
/// laid out on first use. Thread-safe.
template <class Real>
class ComplexTransform {
 public:
  using Value = std::complex<Real>;

  /// As for a Transform. Only a schedule that can_unroll may be unrolled.
  ComplexTransform(std::shared_ptr<const Schedule> schedule, std::string_view instruction_set, bool unrolls,
                   const BufferPool<Value>* buffers = nullptr);

  void run(Direction direction, const Value* from, Value* to, std::size_t batch, int threads) const;

  const Transform<FloatingField<Real>>& programs() const { return programs_; }
  /// With the most that the networks of `run` may come to take.
  std::uint64_t bytes() const;

 private:
  /// A batch goes in large groups as far as it can, then in small ones, and last one by one.
  enum Size : std::uint8_t { large_group, small_group, one_signal };

  const BoundNetwork<Real>& network(Direction direction, Size size) const {
    const BoundNetwork<Real>* known = known_[slot_of(direction, size)].load(std::memory_order_acquire);
    return known != nullptr ? *known : make_network(direction, size);
  }
  const BoundNetwork<Real>& make_network(Direction direction, Size size) const;
  static std::size_t slot_of(Direction direction, Size size) { return 2 * size + static_cast<std::size_t>(direction); }

  Transform<FloatingField<Real>> programs_;
  std::size_t order_;
  /// By Size, how many signals go through a network at once. 0 where there is none.
  std::array<std::size_t, 3> signals_{};
  mutable std::mutex mutex_;
  mutable std::optional<Circuit> circuit_;
  mutable std::array<std::optional<BoundNetwork<Real>>, 6> networks_;
  mutable std::array<std::atomic<const BoundNetwork<Real>*>, 6> known_{};
};

}  // namespace isotype::fourier
