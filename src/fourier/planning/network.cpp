#include "fourier/planning/network.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "fourier/planning/record_writer.hpp"

namespace isotype::fourier {
namespace {

/// A step of its own pays for records with at least so many vectors between them.
constexpr std::size_t kLeastStepVectors = 16;
/// Records are sorted into steps within so many values, which the first cache holds.
constexpr std::size_t kMostStepValues = 1024;

class NetworkWriter {
 public:
  /// With `follows_signal`, the first butterflies fill the lanes in the order of the signal.
  NetworkWriter(const Circuit& circuit, Direction direction, VectorFormat format, bool follows_signal)
      : circuit_(circuit),
        follows_signal_(follows_signal),
        forward_(direction == Direction::forward),
        format_(format),
        lanes_(format.lanes),
        writer_(network_, circuit, format),
        places_(circuit.wires.size()) {}

  Network write() && {
    const std::size_t tasks = circuit_.task_starts.size() - 1;
    network_.first_tasks =
        forward_ || circuit_.lower_tasks == tasks ? circuit_.lower_tasks : tasks - circuit_.lower_tasks;
    for (; task_ < tasks; ++task_) {
      std::vector<Gates> kinds = circuit_.runs_of_task(forward_ ? task_ : tasks - 1 - task_);
      if (!forward_) std::ranges::reverse(kinds);
      for (const Gates gates : kinds) write_gates(gates);
      network_.task_starts.push_back(network_.steps.size());
      free_.clear();
      open_lines_ = {};
    }
    network_.scratch_size = slots_.size() * lanes_;
    network_.records.shrink_to_fit();
    return std::move(network_);
  }

 private:
  using Gate = Circuit::Gate;
  using Gates = std::span<const Gate>;
  using Array = NetworkStep::Array;
  using Side = NetworkStep::Side;
  using Sides = std::array<Side, 2>;
  static constexpr std::uint32_t kNoTask = ~std::uint32_t{0};

  /// One vector of the scratch array. It is free again once one task has read all its lanes.
  struct Slot {
    std::uint32_t unread;
    std::uint32_t reader;
  };
  /// The gates of a record. Lanes that are left over repeat the last.
  struct Record {
    std::array<const Gate*, kMostVectorLanes> gates;
    std::size_t filled;
  };

  static bool is_outer(Array array) { return array != Array::scratch; }

  std::uint32_t wire_of(const Gate& gate, std::size_t j, bool is_target) const {
    return is_target == forward_ ? gate.first_target + j : circuit_.sources[gate.first_source + j];
  }

  std::uint32_t place_of(const Gate& gate, std::size_t j, bool is_target, Array array) const {
    const std::uint32_t wire = wire_of(gate, j, is_target);
    return !is_outer(array) ? places_[wire] : is_target == forward_ ? circuit_.wires[wire].place : wire;
  }

  // A wire's factor is applied where it ends, or at the output where it starts.
  Side find_ports(const Record& record, bool is_target, Array array, Ports& ports) const {
    Side side{array};
    if (is_target && !is_outer(array)) return side;
    for (std::size_t j = 0; j < record.gates[0]->size; ++j) {
      for (std::size_t lane = 0; lane < lanes_; ++lane) {
        const Circuit::Wire& wire = circuit_.wires[wire_of(*record.gates[lane], j, is_target)];
        ports.places[j][lane] = place_of(*record.gates[lane], j, is_target, array);
        ports.factors[j][lane] = {wire.exponent, forward_ ? 0 : wire.degree};
        side.is_apart |= ports.places[j][lane] != ports.places[j][0] + lane;
        side.factors = std::max(side.factors, writer_.kind_of(ports.factors[j][lane]));
      }
    }
    return side;
  }

  // Neighbours that make whole vectors on the given side go together, and the others after one another.
  std::vector<Record> fill_lanes(Gates gates, bool is_target, Array array) const {
    const auto is_whole = [&](std::size_t first) {
      for (std::size_t j = 0; j < gates[first].size; ++j) {
        const std::uint32_t place = place_of(gates[first], j, is_target, array);
        for (std::size_t lane = 1; lane < lanes_; ++lane) {
          if (place_of(gates[first + lane], j, is_target, array) != place + lane) return false;
        }
      }
      return is_outer(array) || place_of(gates[first], 0, is_target, array) % lanes_ == 0;
    };
    // Else the first butterflies have neighbouring cosets in their lanes, as the next ones need them.
    const bool may_choose = follows_signal_ || array != Array::input || !forward_ || gates.front().ends;
    std::vector<Record> records;
    Record rest{};
    for (std::size_t next = 0; next < gates.size();) {
      if (may_choose && next + lanes_ <= gates.size() && is_whole(next)) {
        Record& whole = records.emplace_back(Record{{}, lanes_});
        for (std::size_t lane = 0; lane < lanes_; ++lane) whole.gates[lane] = &gates[next++];
        continue;
      }
      std::fill(rest.gates.begin() + rest.filled++, rest.gates.end(), &gates[next++]);
      if (rest.filled == lanes_) records.push_back(std::exchange(rest, {}));
    }
    if (rest.filled > 0) records.push_back(rest);
    return records;
  }

  std::array<Array, 2> arrays_of(const Gate& gate) const {
    const Array lower = gate.depth > 0 ? Array::scratch : forward_ ? Array::input : Array::output;
    const Array upper = !gate.ends ? Array::scratch : forward_ ? Array::output : Array::input;
    return forward_ ? std::array{lower, upper} : std::array{upper, lower};
  }

  void write_gates(Gates gates) {
    const Gate& first = gates.front();
    const auto [from, to] = arrays_of(first);
    std::vector<Gate> sorted;
    if (first.depth == 0 && follows_signal_) {
      sorted.assign(gates.begin(), gates.end());
      std::ranges::sort(sorted, {}, [&](const Gate& gate) { return circuit_.sources[gate.first_source]; });
      gates = sorted;
    }
    const bool by_target = to == Array::output && (first.ends || first.size == 1 || follows_signal_);
    std::vector<Record> records = fill_lanes(gates, by_target, by_target ? to : from);
    // Gathering a few gates costs more than taking them one by one, but so does a step more.
    const Record last = records.back();
    const bool has_singles =
        circuit_.task_starts.size() == 2 && last.filled < lanes_ && last.filled <= (records.size() == 1 ? 2 : 1);
    if (has_singles) records.pop_back();
    const std::size_t most = std::max<std::size_t>(1, kMostStepValues / lanes_ / first.size);
    for (std::span<const Record> rest = records; !rest.empty();) {
      const std::size_t count = rest.size() < 2 * most ? rest.size() : most;
      write_records(rest.first(count), NetworkStep::Work::butterflies);
      rest = rest.subspan(count);
    }
    if (!has_singles) return;
    records.clear();
    for (std::size_t lane = 0; lane < last.filled; ++lane)
      records.emplace_back(Record{{}, 1}).gates.fill(last.gates[lane]);
    write_records(records, NetworkStep::Work::one_butterfly);
  }

  void write_records(std::span<const Record> records, NetworkStep::Work work) {
    const Gate& first = *records.front().gates[0];
    const std::array<Array, 2> arrays = arrays_of(first);
    std::vector<std::pair<Sides, std::vector<std::uint32_t>>> steps;
    const auto records_of = [&](const Sides& sides) -> std::vector<std::uint32_t>& {
      const auto found = std::ranges::find(steps, sides, [](const auto& step) { return step.first; });
      return (found != steps.end() ? *found : steps.emplace_back(sides, 0)).second;
    };
    if (ports_.size() < records.size()) ports_.resize(records.size());
    Sides widest{Side{arrays[0]}, Side{arrays[1]}};
    for (std::uint32_t record = 0; record < records.size(); ++record) {
      Sides sides;
      for (std::size_t k = 0; k < 2; ++k) {
        sides[k] = find_ports(records[record], k == 1, arrays[k], ports_[record][k]);
        sides[k].is_apart &= work == NetworkStep::Work::butterflies;
        widest[k] = {arrays[k], widest[k].is_apart || sides[k].is_apart, std::max(widest[k].factors, sides[k].factors)};
      }
      records_of(sides).push_back(record);
    }
    std::vector<std::uint32_t>& rest = records_of(widest);
    for (auto& [sides, own] : steps) {
      const bool spares_scatters = widest[1].is_apart && !sides[1].is_apart;
      if (&own == &rest || own.size() * first.size * (spares_scatters ? 4 : 1) >= kLeastStepVectors) continue;
      rest.insert(rest.end(), own.begin(), own.end());
      own.clear();
    }
    for (const auto& [sides, own] : steps) {
      if (own.empty()) continue;
      writer_.begin({work, first.shape, first.size, sides[0], sides[1]});
      for (const std::uint32_t record : own) {
        auto& [from, to] = ports_[record];
        if (arrays[0] == Array::scratch) release(records[record], from);
        if (arrays[1] == Array::scratch) place_targets(records[record], to);
        writer_.add(from, to);
      }
    }
  }

  void release(const Record& record, const Ports& from) {
    for (std::size_t j = record.gates[0]->size; j-- > 0;) {
      for (std::size_t lane = 0; lane < record.filled; ++lane) {
        const std::uint32_t number = from.places[j][lane] >> std::countr_zero(lanes_);
        Slot& slot = slots_[number];
        if (slot.reader == kNoTask) slot.reader = task_;
        if (slot.reader == task_ && --slot.unread == 0) free_.push_back(number);
      }
    }
  }

  void place_targets(const Record& record, Ports& to) {
    for (std::size_t k = 0; k < record.gates[0]->size; ++k) {
      to.places[k][0] = static_cast<std::uint32_t>(take_slot(record.filled, k) * lanes_);
      for (std::uint32_t lane = 0; lane < record.filled; ++lane)
        places_[wire_of(*record.gates[lane], k, true)] = to.places[k][0] + lane;
    }
  }

  // New slots come by whole cache lines, each for one target of neighbouring records. Gaps keep lines that are a power
  // of 2 apart out of one set of the cache.
  std::size_t take_slot(std::size_t filled, std::size_t target) {
    constexpr std::size_t kLinesBetweenGaps = 32;
    std::size_t slot = 0;
    if (!free_.empty()) {
      slot = free_.back();
      free_.pop_back();
    } else {
      const std::size_t per_line = Network::kLineBytes / format_.value_bytes / lanes_;
      std::size_t& open = open_lines_[target];
      if (open % per_line == 0) {
        if (++new_lines_ % kLinesBetweenGaps == 0) slots_.resize(slots_.size() + per_line);
        open = slots_.size();
        slots_.resize(open + per_line);
      }
      slot = open++;
    }
    slots_[slot] = {static_cast<std::uint32_t>(filled), kNoTask};
    return slot;
  }

  const Circuit& circuit_;
  bool follows_signal_;
  bool forward_;
  VectorFormat format_;
  std::size_t lanes_;
  Network network_;
  RecordWriter writer_;
  std::uint32_t task_ = 0;
  std::vector<std::uint32_t> places_;  // of each wire, in the scratch array
  std::vector<Slot> slots_;
  std::vector<std::uint32_t> free_;
  std::array<std::size_t, kLargestKernel> open_lines_{};
  std::size_t new_lines_ = 0;
  std::vector<std::array<Ports, 2>> ports_;
};

// About in cycles.
std::size_t cost_of(const Network& network) {
  constexpr std::size_t kStepCost = 12;
  std::size_t cost = 0;
  for (const NetworkStep& step : network.steps)
    cost += kStepCost +
            std::size_t{step.count} * step.size * (1 + (step.from.is_apart ? 2 : 0) + (step.to.is_apart ? 2 : 0));
  return cost;
}

}  // namespace

Network lay_out(const Circuit& circuit, Direction direction, VectorFormat format) {
  constexpr std::size_t kLargestTriedTwice = 512;
  Network network = NetworkWriter(circuit, direction, format, false).write();
  if (circuit.order > kLargestTriedTwice) return network;
  Network other = NetworkWriter(circuit, direction, format, true).write();
  return cost_of(other) < cost_of(network) ? std::move(other) : std::move(network);
}

}  // namespace isotype::fourier
