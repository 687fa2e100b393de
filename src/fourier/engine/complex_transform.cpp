#include "fourier/engine/complex_transform.hpp"

#include <bit>
#include <utility>

#include "fourier/engine/sharing.hpp"
#include "fourier/kernels/root_table.hpp"
#include "fourier/planning/prefetches.hpp"

namespace isotype::fourier {
namespace {

/// A scratch array of up to so many bytes is on the stack.
constexpr std::size_t kStackBytes = 40 << 10;
/// A large group of signals has about so many bytes. There are no groups if the smallest would take more than the
/// second.
constexpr std::size_t kGroupBytes = 8 << 10;
constexpr std::size_t kLargestGroupBytes = 32 << 10;
/// From so many bytes on, prefetches gain more than they cost.
constexpr std::size_t kFarBytes = 4 << 20;
/// A circuit is kept for further networks up to this order.
constexpr std::size_t kLargestKeptCircuit = 1 << 12;

}  // namespace

template <class Real>
BoundNetwork<Real>::BoundNetwork(Network network, const Circuit& circuit, Direction direction,
                                 const FloatingField<Real>& field)
    : field_(field), direction_(direction), network_(std::move(network)), factors_(network_.factors.size()) {
  const RootTable roots(circuit.root_order);
  Value* next = factors_.data();
  for (const auto [factor, is_imaginary] : std::exchange(network_.factors, {})) {
    const double scale = factor.degree == 0 ? 1 : factor.degree / static_cast<double>(circuit.order);
    const Complex root = roots[factor.exponent];
    const Complex w = scale * (direction == Direction::forward ? root : std::conj(root));
    *next++ = Value(is_imaginary ? Complex(-w.imag(), w.imag()) : Complex(w.real(), w.real()));
  }
}

template <class Real>
void BoundNetwork<Real>::run(const Value* from, Value* to, std::size_t repeats, std::size_t distance,
                             bool is_far) const {
  const auto run_on = [&](Value* scratch) {
    field_.run_network({direction_,
                        network_.steps,
                        network_.records.data(),
                        factors_.data(),
                        is_far ? network_.lines.data() : nullptr,
                        {scratch, const_cast<Value*>(from), to},
                        distance,
                        repeats});
  };
  if (network_.scratch_size * sizeof(Value) > kStackBytes) return run_on(scratch_.lease(network_.scratch_size).data());
  alignas(64) Real scratch[kStackBytes / sizeof(Real)];
  run_on(reinterpret_cast<Value*>(scratch));
}

// Tasks prefetch for those that follow, so a thread takes many in a row.
template <class Real>
void BoundNetwork<Real>::run_in_threads(const Value* from, Value* to, int threads) const {
  const std::vector<std::size_t>& starts = network_.task_starts;
  auto scratch = scratch_.lease(network_.scratch_size);
  for (const auto& tasks :
       {std::pair<std::size_t, std::size_t>(0, network_.first_tasks), {network_.first_tasks, starts.size() - 1}}) {
    const std::size_t count = tasks.second - tasks.first;
    const std::size_t grain = threads == 1 ? count : std::max<std::size_t>(1, count / 8 / threads);
    parallel_runs(count, grain, threads, [&](std::size_t begin, std::size_t end) {
      field_.run_network(
          {direction_,
           std::span(network_.steps).first(starts[tasks.first + end]).subspan(starts[tasks.first + begin]),
           network_.records.data(),
           factors_.data(),
           network_.lines.data(),
           {scratch.data(), const_cast<Value*>(from), to}});
    });
  }
}

template <class Real>
ComplexTransform<Real>::ComplexTransform(std::shared_ptr<const Schedule> schedule, std::string_view instruction_set,
                                         bool unrolls, const BufferPool<Value>* buffers)
    : programs_(std::move(schedule), FloatingField<Real>(instruction_set), buffers),
      order_(programs_.schedule().order) {
  if (!unrolls) return;
  signals_[one_signal] = 1;
  const std::size_t lanes = programs_.field().lanes();
  const std::size_t least = lanes * std::bit_ceil((lanes + order_ - 1) / order_);
  const std::size_t bytes = least * order_ * sizeof(Value);
  if (bytes > kLargestGroupBytes) return;
  signals_[large_group] = least * std::bit_floor(std::max<std::size_t>(1, kGroupBytes / bytes));
  if (signals_[large_group] > least) signals_[small_group] = least;
}

template <class Real>
const BoundNetwork<Real>& ComplexTransform<Real>::make_network(Direction direction, Size size) const {
  const std::lock_guard lock(mutex_);
  std::optional<BoundNetwork<Real>>& network = networks_[slot_of(direction, size)];
  if (network) return *network;
  const Circuit& circuit = circuit_ ? *circuit_ : circuit_.emplace(unroll(programs_.schedule(), direction));
  const VectorFormat format{programs_.field().lanes(), sizeof(Value)};
  Network laid = size == one_signal ? lay_out(circuit, direction, format)
                                    : lay_out_group(circuit, direction, format, signals_[size] / format.lanes);
  if (order_ * sizeof(Value) >= kFarBytes) add_prefetches(laid, format);
  const BoundNetwork<Real>& made = network.emplace(std::move(laid), circuit, direction, programs_.field());
  known_[slot_of(direction, size)] = &made;
  if (order_ > kLargestKeptCircuit) circuit_.reset();
  return made;
}

// A signal comes out the same, to the bit, in a group and alone.
template <class Real>
void ComplexTransform<Real>::run(Direction direction, const Value* from, Value* to, std::size_t batch,
                                 int threads) const {
  if (signals_[one_signal] == 0) return programs_.run(direction, from, to, batch, threads);
  if (programs_.schedule().strategy == Strategy::blocked) {
    return share_items(batch, order_, threads, [&](std::size_t signal, int team) {
      network(direction, one_signal).run_in_threads(from + signal * order_, to + signal * order_, team);
    });
  }
  if (batch == 1) return network(direction, one_signal).run(from, to, 1, order_, false);
  const bool is_far = batch * order_ * sizeof(Value) >= kFarBytes;
  for (const Size size : {large_group, small_group, one_signal}) {
    if (signals_[size] == 0 || batch < signals_[size]) continue;
    const std::size_t groups = batch / signals_[size];
    const std::size_t length = signals_[size] * order_;
    share_out(groups, threads_for(groups * length, threads), [&](std::size_t first, std::size_t last) {
      network(direction, size).run(from + first * length, to + first * length, last - first, length, is_far);
    });
    from += groups * length;
    to += groups * length;
    batch %= signals_[size];
  }
}

template <class Real>
std::uint64_t ComplexTransform<Real>::bytes() const {
  constexpr std::uint64_t kBytesPerValueAndPass = 12;
  const std::size_t signals = signals_[large_group] + signals_[small_group] + signals_[one_signal];
  // With many different roots, each value may have a factor of its own.
  const Schedule& schedule = programs_.schedule();
  const std::size_t factor_bytes = schedule.lower.root_order > 64 ? signals_[one_signal] * 2 * sizeof(Value) : 0;
  return programs_.bytes() + 2 * (kBytesPerValueAndPass * signals + factor_bytes) * schedule.passes() * order_;
}

template class BoundNetwork<double>;
template class BoundNetwork<float>;
template class ComplexTransform<double>;
template class ComplexTransform<float>;

}  // namespace isotype::fourier
