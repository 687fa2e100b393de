#include "fourier/planning/circuit.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "fourier/planning/coset_tiles.hpp"

namespace isotype::fourier {
namespace {

/// Gates of one kind are brought together within about so many wires, which the first cache holds.
constexpr std::size_t kWindowWires = 4096;

class Unroller {
 public:
  explicit Unroller(const Schedule& schedule) : schedule_(schedule) {
    circuit_.order = schedule.order;
    circuit_.root_order = schedule.lower.root_order;
    circuit_.wires.reserve(schedule.order * (schedule.passes() + 1));
    circuit_.sources.reserve(schedule.order * schedule.passes());
    circuit_.wires.resize(schedule.order);
    depths_.resize(schedule.order);
  }

  Circuit unroll(Direction direction) && {
    const Program& lower = schedule_.lower;
    const std::size_t cosets = schedule_.numbering.cosets.size();
    std::vector<std::uint32_t> even(schedule_.order);
    std::vector<std::uint32_t> odd(schedule_.order);
    if (schedule_.strategy == Strategy::in_cache) {
      schedule_.numbering.list(0, cosets, odd.data());
      add_task(lower, lower.tasks.front(), {odd.data(), even.data(), odd.data(), nullptr}, 1);
      circuit_.lower_tasks = 1;
      return std::move(circuit_);
    }
    std::vector<std::uint32_t> buffer(schedule_.order);
    std::vector<CosetTile> tiles = coset_tiles(schedule_.numbering, schedule_.order);
    const bool stages = direction == Direction::inverse && crowds_the_cache(tiles.front());
    for (CosetTile& tile : tiles) {
      const std::size_t width = tile.cosets.size();
      std::vector<std::uint32_t> spectra(tile.elements.size());
      if (stages) stage(tile.elements, even);
      add_task(lower, lower.tasks.front(), {tile.elements.data(), even.data(), odd.data(), spectra.data()}, width);
      for (std::size_t row = 0; row * width < spectra.size(); ++row) {
        for (std::size_t k = 0; k < width; ++k) buffer[row * cosets + tile.cosets[k]] = spectra[row * width + k];
      }
    }
    circuit_.lower_tasks = circuit_.task_starts.size() - 1;
    for (const Task& task : schedule_.upper.tasks) {
      add_task(schedule_.upper, task, {&buffer[task.offset * cosets], even.data(), odd.data(), nullptr}, 1);
    }
    return std::move(circuit_);
  }

 private:
  using Spaces = std::array<std::uint32_t*, 4>;

  // Whether one vector of first butterflies has many lines in one set of the first cache, as where a numbering has long
  // strides that are powers of 2. Writing those in parts takes three times as long as all the rest.
  bool crowds_the_cache(const CosetTile& tile) const {
    constexpr std::size_t kSets = 64;
    constexpr std::size_t kMostLines = 4;
    const RecordRun& first = schedule_.lower.runs.front();
    std::set<std::uint32_t> lines;
    for (std::size_t j = 0; j < first.size; ++j) {
      for (std::size_t lane = 0; lane < std::min(kBandCosets, tile.cosets.size()); ++lane)
        lines.insert(tile.elements[j * first.length * tile.cosets.size() + lane] / kValuesPerLine);
    }
    std::array<std::size_t, kSets> counts{};
    for (const std::uint32_t line : lines) ++counts[line % kSets];
    return std::ranges::max(counts) > kMostLines;
  }

  // Replaces the elements by the wires of moves, which take them in their own order, by whole lines.
  void stage(std::span<std::uint32_t> elements, std::span<std::uint32_t> moved) {
    std::vector<std::uint32_t> rising(elements.begin(), elements.end());
    std::ranges::sort(rising);
    for (const std::uint32_t element : rising) add_gate(Shape::c1, {&(moved[element] = element), 1}, false);
    for (std::uint32_t& element : elements) element = moved[element];
  }

  // The arrays hold wires. Without one for the output, that is the spectrum.
  void add_task(const Program& program, const Task& task, const Spaces& spaces, std::size_t lanes) {
    std::vector<std::size_t> windows{circuit_.gates.size()};
    std::size_t known = circuit_.wires.size();
    for (std::size_t run = task.first_run; run < task.last_run; ++run) {
      add_run(program, program.runs[run], spaces, lanes);
      if (circuit_.wires.size() - known < kWindowWires && run + 1 < task.last_run) continue;
      windows.push_back(circuit_.gates.size());
      known = circuit_.wires.size();
    }
    drop_last_moves(std::span(circuit_.gates).subspan(windows.front()));
    const auto gates = circuit_.gates.begin();
    for (std::size_t k = 1; k < windows.size(); ++k) sort_by_kind({gates + windows[k - 1], gates + windows[k]});
    const auto is_dropped = [](const Circuit::Gate& gate) { return gate.size == 0; };
    circuit_.gates.erase(std::remove_if(gates + windows.front(), circuit_.gates.end(), is_dropped),
                         circuit_.gates.end());
    circuit_.task_starts.push_back(circuit_.gates.size());
  }

  // Those that end are in the order of the spectrum, so that neighbours may write whole vectors.
  void sort_by_kind(std::span<Circuit::Gate> gates) const {
    if (!std::ranges::is_sorted(gates, {}, &Circuit::Gate::kind))
      std::ranges::stable_sort(gates, {}, &Circuit::Gate::kind);
    std::vector<std::pair<std::uint32_t, Circuit::Gate>> placed;
    for (auto first = gates.begin(); first != gates.end();) {
      const auto last = std::find_if(first, gates.end(), [&](auto& gate) { return gate.kind() != first->kind(); });
      placed.clear();
      for (auto gate = first; first->ends && gate != last; ++gate)
        placed.emplace_back(circuit_.wires[gate->first_target].place, *gate);
      std::sort(placed.begin(), placed.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
      for (const auto& [place, gate] : placed) *first++ = gate;
      first = last;
    }
  }

  void add_run(const Program& program, const RecordRun& run, const Spaces& spaces, std::size_t lanes) {
    const std::size_t length = run.length * lanes;
    const bool ends = run.target.space == Space::output && spaces.back() == nullptr;
    const std::uint32_t* const from = spaces[static_cast<std::size_t>(run.source.space)] + run.source.offset * lanes;
    std::uint32_t* const to = spaces[static_cast<std::size_t>(run.target.space)];
    static constexpr std::array<std::uint32_t, kLargestKernel> kNone{};
    for (std::size_t butterfly = 0; butterfly < run.count; ++butterfly) {
      const std::uint32_t* const record = &program.records[run.first_record + butterfly * run.record_size()];
      const std::uint32_t* const before = run.source_twiddles ? &program.exponents[record[2 * run.size]] : kNone.data();
      const std::uint32_t* const after =
          run.target_twiddles ? &program.exponents[record[run.record_size() - 1]] : kNone.data();
      for (std::size_t column = 0; column < run.columns; ++column) {
        for (std::size_t position = 0; position < length; ++position) {
          std::array<std::uint32_t, kLargestKernel> wires;
          for (std::size_t j = 0; j < run.size; ++j) {
            wires[j] = from[(record[j] + column * run.radix) * length + position];
            turn(wires[j], before[j]);
          }
          if (run.size > 1 || ends) add_gate(run.shape, std::span(wires).first(run.size), ends);
          for (std::size_t k = 0; k < run.size; ++k) {
            const std::size_t place = run.target.offset * lanes + (record[run.size + k] + column) * length + position;
            turn(wires[k], after[k]);
            if (!ends) to[place] = wires[k];
            if (ends) {
              circuit_.wires[wires[k]].place = static_cast<std::uint32_t>(place);
              circuit_.wires[wires[k]].degree = run.final_degree;
            }
          }
        }
      }
    }
  }

  void turn(std::uint32_t wire, std::uint64_t exponent) {
    if (exponent == 0) return;
    exponent += circuit_.wires[wire].exponent;
    circuit_.wires[wire].exponent = static_cast<std::uint32_t>(std::min(exponent, exponent - circuit_.root_order));
  }

  // Replaces the wires by its targets.
  void add_gate(Shape shape, std::span<std::uint32_t> wires, bool ends) {
    Circuit::Gate gate{shape,
                       static_cast<std::uint8_t>(wires.size()),
                       0,
                       ends,
                       static_cast<std::uint32_t>(circuit_.sources.size()),
                       static_cast<std::uint32_t>(circuit_.wires.size())};
    for (const std::uint32_t wire : wires) gate.depth = std::max(gate.depth, depths_[wire]);
    for (std::uint32_t& wire : wires) {
      circuit_.sources.push_back(std::exchange(wire, circuit_.wires.size()));
      circuit_.wires.emplace_back();
      depths_.push_back(gate.depth + 1);
    }
    // The moves to the spectrum all come last, as one kind.
    if (gate.size == 1 && gate.depth > 0) gate.depth = UINT8_MAX;
    // Of a move's two wires, only the second has a factor.
    if (gate.size == 1) std::swap(circuit_.wires[circuit_.sources.back()].exponent, circuit_.wires.back().exponent);
    circuit_.gates.push_back(gate);
  }

  // A gate whose targets are all merely moved to the spectrum writes there itself.
  void drop_last_moves(std::span<Circuit::Gate> gates) {
    if (gates.empty()) return;
    const std::uint32_t first = gates.front().first_target;
    std::vector<Circuit::Gate*> moves(circuit_.wires.size() - first);
    for (Circuit::Gate& gate : gates) {
      const std::uint32_t source = circuit_.sources[gate.first_source];
      if (gate.size == 1 && source >= first) moves[source - first] = &gate;
    }
    for (Circuit::Gate& gate : gates) {
      const auto own = std::span(moves).subspan(gate.first_target - first, gate.size);
      if (gate.size < 2 || std::ranges::count(own, nullptr) > 0) continue;
      gate.ends = true;
      for (std::uint32_t wire = gate.first_target; Circuit::Gate * move : own) {
        circuit_.wires[wire++] = circuit_.wires[move->first_target];
        move->size = 0;
      }
    }
  }

  const Schedule& schedule_;
  Circuit circuit_;
  std::vector<std::uint8_t> depths_;  // of the gates that a wire may lead to
};

}  // namespace

std::vector<std::span<const Circuit::Gate>> Circuit::runs_of_task(std::size_t task) const {
  std::vector<std::span<const Gate>> runs;
  const auto end = gates.begin() + task_starts[task + 1];
  for (auto first = gates.begin() + task_starts[task]; first != end; first += runs.back().size())
    runs.emplace_back(first, std::find_if(first, end, [&](const Gate& gate) { return gate.kind() != first->kind(); }));
  return runs;
}

bool can_unroll(const Schedule& schedule) {
  const auto has_kernels = [](const Program& program) {
    return std::ranges::all_of(program.runs, [](const RecordRun& run) { return run.size <= kLargestKernel; });
  };
  const bool gains = schedule.strategy == Strategy::in_cache ||
                     (schedule.strategy == Strategy::blocked &&
                      schedule.order <= (schedule.moves.empty() ? kLargestUnrolled : kLargestUnrolledWithTable));
  return gains && has_kernels(schedule.lower) && has_kernels(schedule.upper);
}

Circuit unroll(const Schedule& schedule, Direction direction) { return Unroller(schedule).unroll(direction); }

}  // namespace isotype::fourier
