// The signals of a group fill the lanes. With four lanes, one transposition brings them there and one takes them back,
// so every butterfly in between has whole vectors, and nothing is merely moved. With fewer, the outer butterflies
// gather and scatter for less.
#include <algorithm>
#include <map>

#include "fourier/planning/prefetches.hpp"
#include "fourier/planning/record_writer.hpp"

namespace isotype::fourier {
namespace {

class GroupWriter {
 public:
  GroupWriter(const Circuit& circuit, Direction direction, VectorFormat format, std::size_t signals)
      : circuit_(circuit),
        forward_(direction == Direction::forward),
        transposes_(format.lanes > 2),
        format_(format),
        length_(signals * circuit.order),
        writer_(network_, circuit, format),
        held_(circuit.wires.size()) {}

  Network write() && {
    std::vector<std::uint32_t> spectrum(circuit_.order);
    for (const Circuit::Gate& gate : circuit_.gates) {
      for (std::uint32_t wire = gate.first_target; gate.ends && wire < gate.first_target + gate.size; ++wire)
        spectrum[circuit_.wires[wire].place] = wire;
    }
    for (std::uint32_t place = 0; place < circuit_.order; ++place) start(forward_ ? place : spectrum[place], place);
    if (transposes_) transpose({.array = Array::input}, {}, [](std::uint32_t place) { return Held{place}; });
    std::vector<Gates> kinds = circuit_.runs_of_task(0);
    if (!forward_) std::ranges::reverse(kinds);
    for (const Gates gates : kinds) write_gates(gates);
    const auto result = [&](std::uint32_t place) { return held_[forward_ ? spectrum[place] : place]; };
    Side from;
    for (std::uint32_t place = 0; place < circuit_.order; ++place)
      from.factors = std::max(from.factors, writer_.kind_of(result(place).factor));
    if (transposes_) transpose(from, {.array = Array::output}, result);
    network_.scratch_size = length_ * format_.lanes;
    fetch_next_group();
    return std::move(network_);
  }

 private:
  using Array = NetworkStep::Array;
  using Side = NetworkStep::Side;
  using Gates = std::span<const Circuit::Gate>;

  /// The vector of the first signals that holds a wire, and what it is still to be multiplied by.
  struct Held {
    std::uint32_t slot = 0;
    Network::Factor factor{};
  };

  void start(std::uint32_t wire, std::uint32_t slot) {
    held_[wire] = {slot, {circuit_.wires[wire].exponent, forward_ ? 0 : circuit_.wires[wire].degree}};
  }

  void set_port(Ports& ports, std::size_t j, Held held, std::size_t first) const {
    ports.places[j][0] = static_cast<std::uint32_t>((first + held.slot) * format_.lanes);
    ports.factors[j].fill(held.factor);
  }

  // A last record that would be partial overlaps the one before.
  void transpose(Side from, Side to, const auto& held_at) {
    const std::size_t lanes = format_.lanes;
    writer_.begin({NetworkStep::Work::transposition, Shape::c1, static_cast<std::uint8_t>(lanes), from, to});
    for (std::size_t done = 0; done < length_; done += lanes) {
      const std::size_t first = std::min(done, length_ - lanes);
      Ports outer{};
      Ports inner{};
      for (std::size_t j = 0; j < lanes; ++j) {
        const auto place = static_cast<std::uint32_t>((first + j) % circuit_.order);
        outer.places[j][0] = static_cast<std::uint32_t>(j * length_ + first);
        set_port(inner, j, held_at(place), first + j - place);
      }
      from.array == Array::input ? writer_.add(outer, inner) : writer_.add(inner, outer);
    }
  }

  void set_outer_port(Ports& ports, std::size_t j, std::size_t place) const {
    for (std::size_t lane = 0; lane < format_.lanes; ++lane)
      ports.places[j][lane] = static_cast<std::uint32_t>(lane * length_ + place);
  }

  // Moves the gate's wires on, and returns its ports for the first signals. A target in the output has its place there.
  std::vector<std::array<Held, 2>> take(const Circuit::Gate& gate, bool writes_output) {
    std::vector<std::array<Held, 2>> ports;
    for (std::uint32_t j = 0; j < gate.size; ++j) {
      const std::array wires{circuit_.sources[gate.first_source + j], gate.first_target + j};
      const Held source = held_[wires[forward_ ? 0 : 1]];
      const std::uint32_t target = wires[forward_ ? 1 : 0];
      start(target, !writes_output ? source.slot : forward_ ? circuit_.wires[target].place : target);
      ports.push_back({source, writes_output ? held_[target] : Held{source.slot}});
      // At most one side of a move has a factor.
      if (transposes_ && gate.size == 1 && source.factor != Network::Factor{}) held_[target] = source;
    }
    return ports;
  }

  void write_gates(Gates gates) {
    const Circuit::Gate& kind = gates.front();
    const bool reads_input = !transposes_ && (forward_ ? kind.depth == 0 : kind.ends);
    const bool writes_output = !transposes_ && (forward_ ? kind.ends : kind.depth == 0);
    std::map<std::array<NetworkStep::Factors, 2>, std::vector<std::array<Held, 2>>> steps;
    for (const Circuit::Gate& gate : gates) {
      const std::vector<std::array<Held, 2>> ports = take(gate, writes_output);
      if (transposes_ && gate.size == 1) continue;
      std::array<NetworkStep::Factors, 2> factors{};
      for (const std::array<Held, 2>& port : ports) {
        for (std::size_t k = 0; k < 2; ++k) factors[k] = std::max(factors[k], writer_.kind_of(port[k].factor));
      }
      steps[factors].insert(steps[factors].end(), ports.begin(), ports.end());
    }
    for (const auto& [factors, ports] : steps) {
      const std::array sides{Side{reads_input ? Array::input : Array::scratch, reads_input, factors[0]},
                             Side{writes_output ? Array::output : Array::scratch, writes_output, factors[1]}};
      writer_.begin({NetworkStep::Work::butterflies, kind.shape, kind.size, sides[0], sides[1]});
      for (std::size_t first = 0; first < length_; first += circuit_.order) {
        for (std::size_t gate = 0; gate < ports.size(); gate += kind.size)
          write_record(sides, std::span(ports).subspan(gate, kind.size), first);
      }
    }
  }

  void write_record(const std::array<Side, 2>& sides, std::span<const std::array<Held, 2>> held, std::size_t first) {
    std::array<Ports, 2> ports;
    for (std::size_t k = 0; k < 2; ++k) {
      for (std::size_t j = 0; j < held.size(); ++j) {
        set_port(ports[k], j, held[j][k], first);
        if (sides[k].is_apart) set_outer_port(ports[k], j, first + held[j][k].slot);
      }
    }
    writer_.add(ports[0], ports[1]);
  }

  void fetch_next_group() {
    const std::size_t bytes = network_.scratch_size * format_.value_bytes;
    std::vector<std::uint32_t> lines;
    for (const Array array : {Array::input, Array::output}) {
      for (std::size_t byte = bytes; byte < 2 * bytes; byte += Network::kLineBytes)
        lines.push_back(line_word(array, byte / Network::kLineBytes + 1));
    }
    spread_prefetches(network_, lines);
  }

  const Circuit& circuit_;
  bool forward_;
  bool transposes_;
  VectorFormat format_;
  std::size_t length_;  // of a lane's signals
  Network network_;
  RecordWriter writer_;
  std::vector<Held> held_;  // by wire
};

}  // namespace

Network lay_out_group(const Circuit& circuit, Direction direction, VectorFormat format, std::size_t signals) {
  return GroupWriter(circuit, direction, format, signals).write();
}

}  // namespace isotype::fourier
