#include "fourier/planning/planner.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>

#include "fourier/planning/butterflies.hpp"
#include "fourier/planning/pass_writer.hpp"
#include "fourier/tune.hpp"

namespace isotype::fourier {
namespace {

// Small orbits are bundled up to this many values, which with their scratch fit the first cache.
const std::uint64_t kBundleValues = tune("BUNDLE", 512);
// A task spans at least this much of the first spectrum. Linear characters whose extensions are
// interleaved in the output, as in a cyclic group, then fill its cache lines together.
const std::uint64_t kLeastTaskWidth = tune("WIDTH", 8);

// Whole orbits of one level that take their next pass together.
struct Bundle {
  unsigned level = 0;
  unsigned stop = 0;
  std::uint64_t width = 0;  // the sum of the squared degrees
  std::vector<std::uint32_t> irreps;
};

class Planner {
 public:
  Planner(const FourierLevels& levels, const ProgramRequest& request)
      : levels_(levels),
        request_(request),
        keys_(orbit_keys(levels, request.top)),
        finder_(levels),
        writer_(levels, finder_, result_.program),
        offsets_(request.top + 1) {}

  PlannedProgram plan() && {
    Program& program = result_.program;
    program.root_order = levels_.root_order;
    program.cosets = cosets_above(request_.bottom);
    std::vector<std::uint32_t> irreps(levels_[request_.bottom].degrees.size());
    std::iota(irreps.begin(), irreps.end(), 0);
    const std::vector<Bundle> tasks = bundle(request_.bottom, std::move(irreps), true);
    result_.input_offsets = lay_out(tasks);
    place_outputs(tasks);
    for (const Bundle& task : tasks) {
      const std::size_t first_run = program.runs.size();
      descend(task, {Space::input, 0}, {Space::even, 0}, 1);
      program.tasks.push_back({first_run, program.runs.size(), result_.input_offsets[task.irreps.front()], task.width});
      program.largest_task = std::max(program.largest_task, task.width * program.cosets);
    }
    program.runs.shrink_to_fit();
    program.records.shrink_to_fit();
    program.exponents.shrink_to_fit();
    return std::move(result_);
  }

 private:
  std::uint32_t cosets_above(unsigned level) const {
    return static_cast<std::uint32_t>(levels_[request_.top].order / levels_[level].order);
  }

  // The highest level that one pass might reach. Past an unequal branching, `reach` stops.
  unsigned longest_pass(unsigned level, std::uint32_t irrep) {
    unsigned limit = level;
    while (limit < request_.top && levels_[limit + 1].prime <= kLargestKernelPrime &&
           levels_[limit + 1].order <= levels_[level].order * request_.largest_radix) {
      ++limit;
    }
    return std::max(finder_.reach(level, irrep, limit), level + 1);
  }

  // The lowest stop that leads to the fewest passes, judged along one path to the top. The short
  // pass then comes first, where vectors are long and a butterfly's overhead does not count.
  unsigned preferred_stop(unsigned level, std::uint32_t irrep) {
    const unsigned top = request_.top;
    if (level == top || longest_pass(level, irrep) == top) return top;
    std::array<unsigned, 64> longest{};
    for (unsigned step = level; step < top; ++step) {
      longest.at(step) = longest_pass(step, irrep);
      irrep = levels_[step].above(irrep).back().irrep;
    }
    std::array<unsigned, 64> passes{};
    const unsigned* best = nullptr;
    for (unsigned step = top; step-- > level;) {
      best = std::min_element(&passes.at(step + 1), &passes.at(longest.at(step)) + 1);
      passes.at(step) = *best + 1;
    }
    return static_cast<unsigned>(best - passes.data());
  }

  // The highest stop, up to the one given, for which all the irreducibles have butterflies.
  unsigned feasible_stop(unsigned level, std::span<const std::uint32_t> irreps, unsigned stop) {
    const auto has_butterflies = [&](std::uint32_t irrep) { return finder_.find(level, irrep, stop); };
    while (stop > level + 1 && !std::all_of(irreps.begin(), irreps.end(), has_butterflies)) --stop;
    return stop;
  }

  // Conjugate irreducibles branch alike, so the first of an orbit speaks for all.
  std::vector<Bundle> bundle(unsigned level, std::vector<std::uint32_t> irreps, bool are_tasks) {
    struct Orbit {
      unsigned stop;
      std::span<const std::uint32_t> irreps;
    };
    const std::vector<std::uint32_t>& keys = keys_[level];
    std::sort(irreps.begin(), irreps.end(),
              [&](auto a, auto b) { return std::tie(keys[a], a) < std::tie(keys[b], b); });
    std::vector<Orbit> orbits;
    for (auto first = irreps.begin(); first != irreps.end();) {
      const auto last = std::find_if(first, irreps.end(), [&](auto other) { return keys[other] != keys[*first]; });
      orbits.push_back({feasible_stop(level, {first, 1}, preferred_stop(level, *first)), {first, last}});
      first = last;
    }
    const auto by_stop = [](const Orbit& a, const Orbit& b) { return a.stop < b.stop; };
    if (request_.breadth_first) {
      const unsigned lowest = std::min_element(orbits.begin(), orbits.end(), by_stop)->stop;
      orbits.assign(1, {feasible_stop(level, irreps, lowest), irreps});
    }
    std::stable_sort(orbits.begin(), orbits.end(), by_stop);

    std::vector<Bundle> bundles;
    const std::uint64_t values_per_width = std::uint64_t{cosets_above(level)} * request_.lanes;
    for (const Orbit& orbit : orbits) {
      std::uint64_t width = 0;
      for (const std::uint32_t irrep : orbit.irreps) width += block_size(level, irrep);
      const auto has_room = [&](const Bundle& open) {
        if (are_tasks ? open.width < kLeastTaskWidth && width < kLeastTaskWidth : orbit.stop == request_.top) {
          return true;
        }
        return (open.width + width) * values_per_width <= kBundleValues;
      };
      if (bundles.empty() || bundles.back().stop != orbit.stop || !has_room(bundles.back())) {
        bundles.push_back({level, orbit.stop, 0, {}});
      }
      Bundle& open = bundles.back();
      open.width += width;
      open.irreps.insert(open.irreps.end(), orbit.irreps.begin(), orbit.irreps.end());
    }
    return bundles;
  }

  std::uint32_t block_size(unsigned level, std::uint32_t irrep) const {
    return levels_[level].degrees[irrep] * levels_[level].degrees[irrep];
  }

  // Puts the bundles' blocks end to end. The offsets of the level's other irreducibles stay.
  const std::vector<std::uint32_t>& lay_out(const std::vector<Bundle>& bundles) {
    const unsigned level = bundles.front().level;
    offsets_[level].resize(levels_[level].degrees.size());
    std::uint32_t offset = 0;
    for (const Bundle& bundle : bundles) {
      for (const std::uint32_t irrep : bundle.irreps) {
        offsets_[level][irrep] = offset;
        offset += block_size(level, irrep);
      }
    }
    return offsets_[level];
  }

  // An induced irreducible is listed once, from its first constituent.
  std::vector<std::uint32_t> irreps_above(const Bundle& bundle, unsigned stop) const {
    std::vector<std::uint32_t> irreps = bundle.irreps;
    std::vector<std::uint32_t> next;
    for (unsigned level = bundle.level; level < stop; ++level) {
      next.clear();
      for (const std::uint32_t irrep : irreps) {
        for (const Branch& branch : levels_[level].above(irrep)) {
          if (branch.offset == 0) next.push_back(branch.irrep);
        }
      }
      irreps.swap(next);
    }
    return irreps;
  }

  void place_outputs(const std::vector<Bundle>& tasks) {
    std::vector<std::uint32_t>& task_of = result_.task_of_irrep;
    task_of.resize(levels_[request_.top].degrees.size());
    for (std::uint32_t task = 0; task < tasks.size(); ++task) {
      for (const std::uint32_t irrep : irreps_above(tasks[task], request_.top)) task_of[irrep] = task;
    }
    if (!request_.output_offsets.empty()) return;
    std::vector<std::uint32_t> filled(tasks.size());
    for (std::uint32_t irrep = 0; irrep < task_of.size(); ++irrep) {
      packed_offsets_.push_back(filled[task_of[irrep]]);
      filled[task_of[irrep]] += block_size(request_.top, irrep);
    }
    request_.output_offsets = packed_offsets_;
  }

  // A pass leaves its source free. The bundles above all use its start as their own spare region,
  // which so stays in the cache.
  void descend(const Bundle& below, Region source, Region spare, unsigned depth) {
    Pass pass{below.level,
              below.stop,
              below.irreps,
              request_.output_offsets,
              source,
              {Space::output, 0},
              cosets_above(below.stop),
              request_.scales};
    if (below.stop == request_.top) {
      writer_.write(pass);
      result_.program.passes = std::max(result_.program.passes, depth);
      return;
    }
    const std::vector<Bundle> above = bundle(below.stop, irreps_above(below, below.stop), false);
    pass.target_offsets = lay_out(above);
    pass.target = spare;
    pass.scales = false;
    writer_.write(pass);
    const Region freed = source.space == Space::input ? Region{Space::odd, 0} : source;
    for (const Bundle& next : above) {
      descend(next, spare, freed, depth + 1);
      spare.offset += static_cast<std::uint32_t>(next.width * pass.length);
    }
  }

  const FourierLevels& levels_;
  ProgramRequest request_;
  OrbitKeys keys_;
  PlannedProgram result_;
  ButterflyFinder finder_;
  PassWriter writer_;
  std::vector<std::vector<std::uint32_t>> offsets_;
  std::vector<std::uint32_t> packed_offsets_;
};

}  // namespace

PlannedProgram plan_program(const FourierLevels& levels, const ProgramRequest& request) {
  return Planner(levels, request).plan();
}

}  // namespace isotype::fourier
