#include "fourier/planning/circuit.hpp"

#include <algorithm>
#include <array>
#include <utility>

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

  Circuit unroll() && {
    const bool is_blocked = schedule_.strategy == Strategy::blocked;
    const std::size_t cosets = schedule_.numbering.cosets.size();
    const std::size_t width = is_blocked ? schedule_.lanes : cosets;
    std::vector<std::uint32_t> even(schedule_.order);
    std::vector<std::uint32_t> odd(schedule_.order);
    std::vector<std::uint32_t> buffer(schedule_.order);
    for (std::size_t first = 0; first < cosets; first += width) {
      const std::size_t count = std::min(width, cosets - first);
      schedule_.numbering.list(first, count, odd.data());
      add_task(schedule_.lower, schedule_.lower.tasks.front(), {odd.data(), even.data(), odd.data(), &buffer[first]},
               is_blocked ? count : 1, is_blocked ? cosets : 0);
    }
    circuit_.lower_tasks = circuit_.task_starts.size() - 1;
    for (const Task& task : schedule_.upper.tasks) {
      add_task(schedule_.upper, task, {&buffer[task.offset * cosets], even.data(), odd.data(), nullptr}, 1, 0);
    }
    return std::move(circuit_);
  }

 private:
  using Spaces = std::array<std::uint32_t*, 4>;

  // The arrays hold wires. Without a pitch, the output is the spectrum.
  void add_task(const Program& program, const Task& task, const Spaces& spaces, std::size_t lanes, std::size_t pitch) {
    std::vector<std::size_t> windows{circuit_.gates.size()};
    std::size_t known = circuit_.wires.size();
    for (std::size_t run = task.first_run; run < task.last_run; ++run) {
      add_run(program, program.runs[run], spaces, lanes, pitch);
      if (circuit_.wires.size() - known < kWindowWires && run + 1 < task.last_run) continue;
      windows.push_back(circuit_.gates.size());
      known = circuit_.wires.size();
    }
    drop_last_moves(std::span(circuit_.gates).subspan(windows.front()));
    const auto gates = circuit_.gates.begin();
    for (std::size_t k = 1; k < windows.size(); ++k) {
      std::stable_sort(gates + windows[k - 1], gates + windows[k],
                       [](auto& a, auto& b) { return a.kind() < b.kind(); });
    }
    const auto is_dropped = [](const Circuit::Gate& gate) { return gate.size == 0; };
    circuit_.gates.erase(std::remove_if(gates + windows.front(), circuit_.gates.end(), is_dropped),
                         circuit_.gates.end());
    circuit_.task_starts.push_back(circuit_.gates.size());
  }

  void add_run(const Program& program, const RecordRun& run, const Spaces& spaces, std::size_t lanes,
               std::size_t pitch) {
    const std::size_t length = run.length * lanes;
    const bool ends = run.target.space == Space::output && pitch == 0;
    const std::size_t unit = run.target.space != Space::output ? length : ends ? 1 : pitch;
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
            const std::size_t place = run.target.offset * lanes + (record[run.size + k] + column) * unit + position;
            turn(wires[k], after[k]);
            if (!ends) to[place] = wires[k];
            if (ends) circuit_.wires[wires[k]] = {after[k], static_cast<std::uint32_t>(place), run.final_degree};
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
        const std::uint32_t exponent = std::exchange(circuit_.wires[wire], circuit_.wires[move->first_target]).exponent;
        turn(wire++, exponent);
        move->size = 0;
      }
    }
  }

  const Schedule& schedule_;
  Circuit circuit_;
  std::vector<std::uint8_t> depths_;  // of the gates that a wire may lead to
};

}  // namespace

bool can_unroll(const Schedule& schedule) {
  const auto has_kernels = [](const Program& program) {
    return std::ranges::all_of(program.runs, [](const RecordRun& run) { return run.size <= kLargestKernel; });
  };
  const bool gains =
      schedule.strategy == Strategy::in_cache || (!schedule.moves.empty() && schedule.order <= kLargestUnrolled);
  return gains && has_kernels(schedule.lower) && has_kernels(schedule.upper);
}

Circuit unroll(const Schedule& schedule) { return Unroller(schedule).unroll(); }

}  // namespace isotype::fourier
