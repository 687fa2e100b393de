#include "fourier/engine/complex_transform.hpp"

#include <bit>
#include <utility>

#include "fourier/engine/sharing.hpp"

namespace isotype::fourier {
namespace {

/// A scratch array of up to so many bytes is on the stack.
constexpr std::size_t kStackBytes = 40 << 10;
/// A batch goes in groups of about so many bytes, and a signal whose vectors take more than the second goes alone.
constexpr std::size_t kGroupBytes = 4 << 10;
constexpr std::size_t kLargestGroupBytes = 32 << 10;
/// From so many bytes on, signals are beyond the second cache.
constexpr std::size_t kFarBytes = 256 << 10;
/// A circuit is kept for further networks up to this order.
constexpr std::size_t kLargestKeptCircuit = 1 << 12;

std::size_t group_size(std::size_t signal_bytes, std::size_t lanes) {
  if (signal_bytes * lanes > kLargestGroupBytes) return 1;
  return lanes * std::bit_floor(std::max<std::size_t>(1, kGroupBytes / (signal_bytes * lanes)));
}

}  // namespace

template <class Real>
BoundNetwork<Real>::BoundNetwork(const Circuit& circuit, Direction direction, const Copies& copies,
                                 const FloatingField<Real>& field)
    : field_(field),
      direction_(direction),
      network_(lay_out(circuit, direction, copies, field.lanes(), sizeof(Value))),
      factors_(network_.factor_vectors.size() * field.lanes()) {
  const std::vector<Network::Factor> factors = std::move(network_.factors);
  std::vector<std::uint32_t> exponents(factors.size());
  std::ranges::transform(factors, exponents.begin(), &Network::Factor::exponent);
  const std::vector<Complex> roots = ComplexField::roots(exponents, circuit.root_order);
  Value* next = factors_.data();
  for (const auto [is_imaginary, first] : std::exchange(network_.factor_vectors, {})) {
    for (std::size_t lane = first; lane < first + field.lanes(); ++lane) {
      const double scale = factors[lane].degree == 0 ? 1 : factors[lane].degree / static_cast<double>(circuit.order);
      const Complex factor = scale * (direction == Direction::forward ? roots[lane] : std::conj(roots[lane]));
      *next++ = Value(is_imaginary ? Complex(-factor.imag(), factor.imag()) : Complex(factor.real(), factor.real()));
    }
  }
}

template <class Real>
void BoundNetwork<Real>::run(const Value* from, Value* to, std::size_t repeats, std::size_t distance,
                             bool is_far) const {
  const auto run_on = [&](Value* scratch) {
    field_.run_network({direction_, network_.steps, network_.records.data(), factors_.data(), from, scratch, to, is_far,
                        distance, repeats});
  };
  if (network_.scratch_size * sizeof(Value) > kStackBytes) return run_on(scratch_.lease(network_.scratch_size).data());
  alignas(64) Real scratch[kStackBytes / sizeof(Real)];
  run_on(reinterpret_cast<Value*>(scratch));
}

template <class Real>
void BoundNetwork<Real>::run_in_threads(const Value* from, Value* to, bool is_far, int threads) const {
  const std::vector<std::size_t>& starts = network_.task_starts;
  auto scratch = scratch_.lease(network_.scratch_size);
  for (const auto& tasks :
       {std::pair<std::size_t, std::size_t>(0, network_.first_tasks), {network_.first_tasks, starts.size() - 1}}) {
    share_out(tasks.second - tasks.first, threads, [&](std::size_t begin, std::size_t end) {
      const auto steps =
          std::span(network_.steps).first(starts[tasks.first + end]).subspan(starts[tasks.first + begin]);
      field_.run_network(
          {direction_, steps, network_.records.data(), factors_.data(), from, scratch.data(), to, is_far});
    });
  }
}

template <class Real>
ComplexTransform<Real>::ComplexTransform(std::shared_ptr<const Schedule> schedule, std::string_view instruction_set,
                                         const BufferPool<Value>* buffers)
    : programs_(std::move(schedule), FloatingField<Real>(instruction_set), buffers),
      order_(programs_.schedule().order),
      group_(can_unroll(programs_.schedule()) ? group_size(order_ * sizeof(Value), programs_.field().lanes()) : 0) {}

template <class Real>
const BoundNetwork<Real>* ComplexTransform<Real>::network(Direction direction, const Copies& copies) const {
  if (group_ == 0) return nullptr;
  const std::lock_guard lock(mutex_);
  const std::pair key(direction, copies);
  if (!networks_.contains(key)) {
    if (!circuit_) circuit_ = unroll(programs_.schedule());
    networks_.try_emplace(key, *circuit_, direction, copies, programs_.field());
    if (order_ > kLargestKeptCircuit) circuit_.reset();
  }
  return &networks_.at(key);
}

template <class Real>
const BoundNetwork<Real>& ComplexTransform<Real>::in_a_row(Direction direction, bool is_group) const {
  auto& known = in_a_row_[2 * static_cast<std::size_t>(direction) + (is_group ? 1 : 0)];
  if (const BoundNetwork<Real>* found = known.load(std::memory_order_acquire)) return *found;
  known = network(direction, {is_group ? group_ : 1, {1, order_}, {1, order_}});
  return *known;
}

// A signal comes out the same, to the bit, in a group and alone.
template <class Real>
void ComplexTransform<Real>::run(Direction direction, const Value* from, Value* to, std::size_t batch,
                                 int threads) const {
  if (group_ == 0) return programs_.run(direction, from, to, batch, threads);
  const bool is_far = batch * order_ * sizeof(Value) >= kFarBytes;
  if (batch == 1 && order_ <= kValuesPerThread) return in_a_row(direction, false).run(from, to, 1, order_, false);
  if (programs_.schedule().strategy == Strategy::blocked) {
    return share_items(batch, order_, threads, [&](std::size_t signal, int team) {
      in_a_row(direction, false).run_in_threads(from + signal * order_, to + signal * order_, is_far, team);
    });
  }
  const std::size_t groups = batch / group_;
  const std::size_t length = group_ * order_;
  share_out(groups, threads_for(batch * order_, threads), [&](std::size_t first, std::size_t last) {
    if (first < last)
      in_a_row(direction, group_ > 1).run(from + first * length, to + first * length, last - first, length, is_far);
  });
  if (batch > groups * group_) {
    in_a_row(direction, false)
        .run(from + groups * length, to + groups * length, batch - groups * group_, order_, false);
  }
}

template <class Real>
std::uint64_t ComplexTransform<Real>::bytes() const {
  constexpr std::uint64_t kBytesPerValueAndPass = 12;
  return programs_.bytes() +
         2 * kBytesPerValueAndPass * programs_.schedule().passes() * order_ * (group_ > 1 ? group_ + 1 : group_);
}

template class BoundNetwork<double>;
template class BoundNetwork<float>;
template class ComplexTransform<double>;
template class ComplexTransform<float>;

}  // namespace isotype::fourier
