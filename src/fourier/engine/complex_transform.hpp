#pragma once

#include <atomic>
#include <map>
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

  BoundNetwork(const Circuit& circuit, Direction direction, const Copies& copies, const FloatingField<Real>& field);

  /// On `repeats` inputs and outputs, each `distance` after the last. `is_far` says that they are beyond the cache.
  void run(const Value* from, Value* to, std::size_t repeats, std::size_t distance, bool is_far) const;
  /// Once, with the tasks shared out.
  void run_in_threads(const Value* from, Value* to, bool is_far, int threads) const;

 private:
  FloatingField<Real> field_;
  Direction direction_;
  Network network_;
  Buffer<Value> factors_;
  BufferPool<Value> scratch_;
};

/// A schedule over floats or doubles: as networks if it can be unrolled, and else as its programs. The networks are
/// laid out on first use. Thread-safe.
template <class Real>
class ComplexTransform {
 public:
  using Value = std::complex<Real>;

  /// As for a Transform.
  ComplexTransform(std::shared_ptr<const Schedule> schedule, std::string_view instruction_set,
                   const BufferPool<Value>* buffers = nullptr);

  void run(Direction direction, const Value* from, Value* to, std::size_t batch, int threads) const;
  /// Null unless the schedule can be unrolled.
  const BoundNetwork<Real>* network(Direction direction, const Copies& copies) const;

  const Transform<FloatingField<Real>>& programs() const { return programs_; }
  /// With the most that the networks of `run` may come to take.
  std::uint64_t bytes() const;

 private:
  const BoundNetwork<Real>& in_a_row(Direction direction, bool is_group) const;

  Transform<FloatingField<Real>> programs_;
  std::size_t order_;
  /// How many signals of a batch go through one network. 0 without networks.
  std::size_t group_;
  mutable std::mutex mutex_;
  mutable std::optional<Circuit> circuit_;
  mutable std::map<std::pair<Direction, Copies>, BoundNetwork<Real>> networks_;
  mutable std::array<std::atomic<const BoundNetwork<Real>*>, 4> in_a_row_{};
};

}  // namespace isotype::fourier
