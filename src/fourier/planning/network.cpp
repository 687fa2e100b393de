#include "fourier/planning/network.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace isotype::fourier {
namespace {

constexpr std::size_t kMostVectorLanes = 4;
/// A step of its own pays for records with at least so many vectors between them.
constexpr std::size_t kLeastStepVectors = 16;

class NetworkWriter {
 public:
  NetworkWriter(const Circuit& circuit, Direction direction, const Copies& copies, std::size_t lanes,
                std::size_t value_bytes)
      : circuit_(circuit),
        forward_(direction == Direction::forward),
        copies_(copies),
        lanes_(lanes),
        unit_(value_bytes / NetworkStep::kAddressBytes),
        places_(circuit.wires.size() * copies.count),
        known_factors_(std::bit_ceil(std::min<std::size_t>(circuit.gates.size() * 2, 1 << 14)), kUnknown) {}

  Network write() && {
    const std::size_t tasks = circuit_.task_starts.size() - 1;
    network_.first_tasks =
        forward_ || circuit_.lower_tasks == tasks ? circuit_.lower_tasks : tasks - circuit_.lower_tasks;
    for (; task_ < tasks; ++task_) {
      const std::size_t own = forward_ ? task_ : tasks - 1 - task_;
      std::vector<Gates> kinds;
      for (std::size_t gate = circuit_.task_starts[own]; gate < circuit_.task_starts[own + 1]; ++gate) {
        const Circuit::Gate& next = circuit_.gates[gate];
        const bool goes_on = !kinds.empty() && kinds.back().front().kind() == next.kind();
        if (goes_on) kinds.back() = {kinds.back().data(), kinds.back().size() + 1};
        if (!goes_on) kinds.emplace_back(&next, 1);
      }
      if (!forward_) std::ranges::reverse(kinds);
      for (const Gates gates : kinds) write_gates(gates);
      network_.task_starts.push_back(network_.steps.size());
      free_.clear();
    }
    network_.scratch_size = slots_.size() * lanes_;
    network_.records.shrink_to_fit();
    return std::move(network_);
  }

 private:
  using Gates = std::span<const Circuit::Gate>;
  using Side = NetworkStep::Side;
  using Factors = NetworkStep::Factors;
  static constexpr std::uint32_t kUnknown = ~std::uint32_t{0};

  /// One vector of the scratch array. It is free again once one task has read all its lanes.
  struct Slot {
    std::uint32_t unread;
    std::uint32_t reader;
  };
  /// One side of a record, at [j * lanes + lane]. Lanes that are left over repeat the last.
  struct Ports {
    std::array<std::uint32_t, kLargestKernel * kMostVectorLanes> values;  // wire * copies + copy
    std::array<std::uint32_t, kLargestKernel * kMostVectorLanes> places;
    std::array<Network::Factor, kLargestKernel * kMostVectorLanes> factors;
  };

  // A wire's factor is applied where it ends, or at the output where it starts.
  void find_ports(Gates gates, std::size_t record, bool is_target, bool is_scratch, Ports& ports) const {
    const bool is_upper = is_target == forward_;
    const Copies::Strides strides = is_target ? copies_.to : copies_.from;
    for (std::size_t lane = 0; lane < lanes_; ++lane) {
      const auto item = static_cast<std::uint32_t>(std::min(record * lanes_ + lane, gates.size() * copies_.count - 1));
      const Circuit::Gate& gate = gates[item / static_cast<std::uint32_t>(copies_.count)];
      const std::size_t copy = item % static_cast<std::uint32_t>(copies_.count);
      for (std::uint32_t j = 0; j < gate.size; ++j) {
        const std::uint32_t number = is_upper ? gate.first_target + j : circuit_.sources[gate.first_source + j];
        const std::size_t port = j * lanes_ + lane;
        ports.values[port] = static_cast<std::uint32_t>(number * copies_.count + copy);
        if (is_target && is_scratch) continue;
        const Circuit::Wire& wire = circuit_.wires[number];
        ports.places[port] =
            is_scratch
                ? places_[ports.values[port]]
                : static_cast<std::uint32_t>((is_upper ? wire.place : number) * strides.value + copy * strides.copy);
        ports.factors[port] = {wire.exponent, forward_ ? 0 : wire.degree};
      }
    }
  }

  Side classify(const Ports& ports, std::size_t size, bool is_scratch) const {
    Side side{.is_scratch = is_scratch};
    for (std::size_t first = 0; first < size * lanes_; first += lanes_) {
      for (std::size_t port = first; port < first + lanes_; ++port) {
        const auto [exponent, degree] = ports.factors[port];
        side.is_apart |= ports.places[port] != ports.places[first] + (port - first);
        if ((exponent | degree) == 0) continue;
        const bool is_real = exponent == 0 || 2 * std::uint64_t{exponent} == circuit_.root_order;
        side.factors = std::max(side.factors, is_real ? Factors::real : Factors::complex);
      }
    }
    return side;
  }

  void write_gates(Gates gates) {
    const Circuit::Gate& first = gates.front();
    const bool reads_scratch = forward_ ? first.depth > 0 : !first.ends;
    const bool writes_scratch = forward_ ? !first.ends : first.depth > 0;
    using Kind = std::pair<Side, Side>;
    std::vector<std::pair<Kind, std::vector<std::uint32_t>>> steps;
    const auto records_of = [&](const Kind& kind) -> std::vector<std::uint32_t>& {
      const auto found = std::ranges::find(steps, kind, [](const auto& step) { return step.first; });
      return (found != steps.end() ? *found : steps.emplace_back(kind, 0)).second;
    };
    Kind widest{{.is_scratch = reads_scratch}, {.is_scratch = writes_scratch}};
    const auto classify_side = [&](std::uint32_t record, bool is_target, Side& most) {
      if (is_target && writes_scratch) return most;
      find_ports(gates, record, is_target, most.is_scratch, from_);
      const Side side = classify(from_, first.size, most.is_scratch);
      most = {most.is_apart || side.is_apart, std::max(most.factors, side.factors), most.is_scratch};
      return side;
    };
    for (std::uint32_t record = 0; record * lanes_ < gates.size() * copies_.count; ++record) {
      records_of({classify_side(record, false, widest.first), classify_side(record, true, widest.second)})
          .push_back(record);
    }
    std::vector<std::uint32_t>& rest = records_of(widest);
    for (auto& [kind, records] : steps) {
      if (&records == &rest || records.size() * first.size >= kLeastStepVectors) continue;
      rest.insert(rest.end(), records.begin(), records.end());
      records.clear();
    }
    for (const auto& [kind, records] : steps) {
      if (records.empty()) continue;
      write_step(gates, records,
                 {first.shape, kind.first, kind.second, static_cast<std::uint32_t>(records.size()),
                  static_cast<std::uint32_t>(network_.records.size())});
    }
  }

  // New slots form a row for each target, so that neighbouring records share cache lines.
  void write_step(Gates gates, std::span<const std::uint32_t> records, const NetworkStep& step) {
    network_.steps.push_back(step);
    const std::size_t size = gates.front().size;
    const std::size_t rows = slots_.size();
    const std::size_t pitch = records.size() + (records.size() % 32 == 0 ? 2 : 0);
    if (!step.from.is_scratch && step.to.is_scratch) slots_.resize(rows + size * pitch);
    for (std::size_t done = 0; done < records.size(); ++done) {
      const std::size_t filled = std::min(lanes_, gates.size() * copies_.count - records[done] * lanes_);
      find_ports(gates, records[done], false, step.from.is_scratch, from_);
      find_ports(gates, records[done], true, step.to.is_scratch, to_);
      for (std::size_t j = size; step.from.is_scratch && j-- > 0;) {
        for (std::size_t lane = 0; lane < filled; ++lane)
          release(from_.places[j * lanes_ + lane] >> std::countr_zero(lanes_));
      }
      for (std::size_t k = 0; step.to.is_scratch && k < size; ++k) {
        const std::size_t slot = step.from.is_scratch ? take_slot() : rows + k * pitch + done;
        slots_[slot] = {static_cast<std::uint32_t>(filled), kUnknown};
        for (std::size_t lane = 0; lane < filled; ++lane) {
          places_[to_.values[k * lanes_ + lane]] = to_.places[k * lanes_ + lane] =
              static_cast<std::uint32_t>(slot * lanes_ + lane);
        }
      }
      for (const auto& [ports, side] : {std::pair(&from_, step.from), {&to_, step.to}}) {
        for (std::size_t port = 0; port < size * lanes_; port += side.is_apart ? 1 : lanes_) {
          network_.records.push_back(static_cast<std::uint32_t>(ports->places[port] * unit_));
        }
      }
      network_.records.push_back(share_factors(std::span(from_.factors).first(size * lanes_), step.from.factors));
      network_.records.push_back(share_factors(std::span(to_.factors).first(size * lanes_), step.to.factors));
    }
  }

  void release(std::uint32_t number) {
    Slot& slot = slots_[number];
    if (slot.reader == kUnknown) slot.reader = task_;
    if (slot.reader == task_ && --slot.unread == 0) free_.push_back(number);
  }

  std::size_t take_slot() {
    if (free_.empty()) {
      slots_.emplace_back();
      return slots_.size() - 1;
    }
    const std::size_t slot = free_.back();
    free_.pop_back();
    return slot;
  }

  // Returns the address of their first vector.
  std::uint32_t share_factors(std::span<const Network::Factor> factors, Factors kind) {
    if (kind == Factors::none) return 0;
    auto hash = static_cast<std::uint64_t>(kind);
    for (const auto [exponent, degree] : factors)
      hash = (hash + exponent + (std::uint64_t{degree} << 32U) + 1) * 0x9e3779b97f4a7c15;
    std::uint32_t& known = known_factors_[(hash >> 40U) & (known_factors_.size() - 1)];
    if (known == kUnknown || lists_[known].kind != kind || lists_[known].size != factors.size() ||
        !std::equal(factors.begin(), factors.end(),
                    &network_.factors[network_.factor_vectors[lists_[known].vector].first])) {
      known = static_cast<std::uint32_t>(lists_.size());
      lists_.push_back({kind, factors.size(), network_.factor_vectors.size()});
      for (std::size_t first = 0; first < factors.size(); first += lanes_) {
        const auto start = static_cast<std::uint32_t>(network_.factors.size() + first);
        network_.factor_vectors.push_back({false, start});
        if (kind == Factors::complex) network_.factor_vectors.push_back({true, start});
      }
      network_.factors.insert(network_.factors.end(), factors.begin(), factors.end());
    }
    return static_cast<std::uint32_t>(lists_[known].vector * lanes_ * unit_);
  }

  struct FactorList {
    Factors kind;
    std::size_t size;
    std::size_t vector;
  };

  const Circuit& circuit_;
  bool forward_;
  Copies copies_;
  std::size_t lanes_;
  std::size_t unit_;
  Network network_;
  std::uint32_t task_ = 0;
  std::vector<std::uint32_t> places_;  // in the scratch array, of each wire and copy
  std::vector<Slot> slots_;
  std::vector<std::uint32_t> free_;
  std::vector<FactorList> lists_;
  std::vector<std::uint32_t> known_factors_;  // lists, by their hash
  Ports from_{};
  Ports to_{};
};

}  // namespace

Network lay_out(const Circuit& circuit, Direction direction, const Copies& copies, std::size_t lanes,
                std::size_t value_bytes) {
  return NetworkWriter(circuit, direction, copies, lanes, value_bytes).write();
}

}  // namespace isotype::fourier
