#include "fourier/planning/planner.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <random>
#include <tuple>

#include "fourier/planning/butterflies.hpp"
#include "fourier/planning/pass_writer.hpp"
#include "support/threads.hpp"

namespace isotype::fourier {
namespace {

// Small orbits are bundled up to this many values, which with their scratch fit the first cache.
constexpr std::uint64_t kBundleValues = 512;
// A bundle does not grow beyond this for the sake of its output.
constexpr std::uint64_t kLargestStretched = 1 << 16;

// Whole orbits of one level that take their next pass together.
struct Bundle {
  unsigned level = 0;
  unsigned stop = 0;
  std::uint64_t width = 0;    // the sum of the squared degrees
  std::uint64_t stretch = 0;  // the sum, over the orbits, of the size of their first block at the top
  std::vector<std::uint32_t> irreps;
};

// The highest level that one pass might reach.
unsigned longest_pass(const FourierLevels& levels, const ProgramRequest& request, ButterflyFinder& finder,
                      unsigned level, std::uint32_t irrep) {
  unsigned limit = level;
  while (limit < request.top && levels[limit + 1].prime <= kLargestKernelPrime &&
         levels[limit + 1].order <= levels[level].order * request.largest_radix) {
    ++limit;
  }
  return std::max(finder.reach(level, irrep, limit), level + 1);
}

struct Route {
  unsigned first_stop;
  unsigned passes;
};

// The fewest passes along one path to the top, on which choose(ways) picks each branch. A short pass
// comes early, where vectors are long and a butterfly's overhead does not count. But the very first
// has the reordering to hide, and is as long as can be.
template <class Choose>
Route route(const FourierLevels& levels, const ProgramRequest& request, ButterflyFinder& finder, unsigned level,
            std::uint32_t irrep, const Choose& choose) {
  const unsigned top = request.top;
  std::array<unsigned, 64> longest{};
  for (unsigned step = level; step < top; ++step) {
    longest.at(step) = longest_pass(levels, request, finder, step, irrep);
    if (longest.at(step) == top) {
      std::fill(&longest.at(step), &longest.at(top), top);
      break;
    }
    const std::span<const Branch> above = levels[step].above(irrep);
    irrep = above[choose(above.size())].irrep;
  }
  std::array<unsigned, 64> passes{};
  const unsigned* best = &passes.at(top);
  for (unsigned step = top; step-- > level;) {
    best = std::min_element(&passes.at(step == 0 ? longest[0] : step + 1), &passes.at(longest.at(step)) + 1);
    passes.at(step) = *best + 1;
  }
  return {static_cast<unsigned>(best - passes.data()), passes.at(level)};
}

// What the planners of one program have in common. Each writes the offsets of its own orbits.
struct Layout {
  OrbitKeys keys;
  std::vector<std::vector<std::uint32_t>> offsets;  // by level and irreducible
};

class Planner {
 public:
  // Paths that branch alike nearly always give butterflies. Without `is_careful` that is taken on trust,
  // which saves a third of the time, and the planning may fail.
  Planner(const FourierLevels& levels, const ProgramRequest& request, Layout& layout, bool is_careful)
      : is_careful_(is_careful),
        levels_(levels),
        request_(request),
        keys_(layout.keys),
        finder_(levels),
        writer_(levels, finder_, program_),
        offsets_(layout.offsets) {}

  // Finds the tasks, and all of the result but its program.
  std::vector<Bundle> divide(PlannedProgram& result) {
    std::vector<std::uint32_t> irreps(levels_[request_.bottom].degrees.size());
    std::iota(irreps.begin(), irreps.end(), 0);
    std::vector<Bundle> tasks = bundle(request_.bottom, std::move(irreps), true);
    result.input_offsets = lay_out(tasks);
    result.task_of_irrep.resize(levels_[request_.top].degrees.size());
    for (std::uint32_t task = 0; task < tasks.size(); ++task) {
      for (const std::uint32_t irrep : irreps_above(tasks[task], request_.top)) result.task_of_irrep[irrep] = task;
    }
    return tasks;
  }

  std::optional<Program> plan(std::span<const Bundle> tasks, std::span<const std::uint32_t> input_offsets) && {
    program_.root_order = levels_.root_order;
    program_.cosets = cosets_above(request_.bottom);
    for (const Bundle& task : tasks) {
      const std::size_t first_run = program_.runs.size();
      if (!descend(task, {Space::input, 0}, {Space::even, 0}, 1)) return std::nullopt;
      program_.tasks.push_back({first_run, program_.runs.size(), input_offsets[task.irreps.front()], task.width});
      program_.largest_task = std::max(program_.largest_task, task.width * program_.cosets);
    }
    return std::move(program_);
  }

 private:
  struct Precedent {
    std::pair<std::uint32_t, std::uint32_t> degrees;
    unsigned stop;
  };

  std::uint32_t cosets_above(unsigned level) const {
    return static_cast<std::uint32_t>(levels_[request_.top].order / levels_[level].order);
  }

  // In a level of very many orbits, those of like degrees below and at the top take the same route.
  unsigned preferred_stop(unsigned level, std::uint32_t irrep) {
    constexpr std::size_t kMany = 256;
    const std::pair degrees{levels_[level].degrees[irrep], levels_[request_.top].degrees[keys_[level][irrep]]};
    Precedent& last = precedents_.at(level);
    if (keys_[level].size() < kMany || last.degrees != degrees || finder_.reach(level, irrep, last.stop) != last.stop) {
      last = {degrees,
              route(levels_, request_, finder_, level, irrep, [](std::size_t ways) { return ways - 1; }).first_stop};
    }
    return last.stop;
  }

  // The highest stop, up to the one given, for which all the irreducibles have butterflies.
  unsigned feasible_stop(unsigned level, std::span<const std::uint32_t> irreps, unsigned stop) {
    const auto has_butterflies = [&](std::uint32_t irrep) { return finder_.find(level, irrep, stop); };
    while (is_careful_ && stop > level + 1 && !std::all_of(irreps.begin(), irreps.end(), has_butterflies)) --stop;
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
        const std::uint64_t values = (open.width + width) * values_per_width;
        return values <= kBundleValues || (!are_tasks && orbit.stop == request_.top) ||
               (open.stretch < request_.least_stretch && values <= kLargestStretched);
      };
      if (bundles.empty() || bundles.back().stop != orbit.stop || !has_room(bundles.back())) {
        bundles.push_back({level, orbit.stop, 0, 0, {}});
      }
      Bundle& open = bundles.back();
      open.width += width;
      open.stretch += block_size(request_.top, keys[orbit.irreps.front()]);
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

  // A pass leaves its source free. The bundles above all use its start as their own spare region,
  // which so stays in the cache.
  bool descend(const Bundle& below, Region source, Region spare, unsigned depth) {
    Pass pass{below.level,
              below.stop,
              below.irreps,
              request_.output_offsets,
              source,
              {Space::output, 0},
              cosets_above(below.stop),
              request_.scales};
    if (below.stop == request_.top) {
      program_.passes = std::max(program_.passes, depth);
      return writer_.write(pass);
    }
    const std::vector<Bundle> above = bundle(below.stop, irreps_above(below, below.stop), false);
    pass.target_offsets = lay_out(above);
    pass.target = spare;
    pass.scales = false;
    if (!writer_.write(pass)) return false;
    const Region freed = source.space == Space::input ? Region{Space::odd, 0} : source;
    for (const Bundle& next : above) {
      if (!descend(next, spare, freed, depth + 1)) return false;
      spare.offset += static_cast<std::uint32_t>(next.width * pass.length);
    }
    return true;
  }

  bool is_careful_;
  const FourierLevels& levels_;
  const ProgramRequest& request_;
  const OrbitKeys& keys_;
  Program program_;
  ButterflyFinder finder_;
  PassWriter writer_;
  std::vector<std::vector<std::uint32_t>>& offsets_;
  std::array<Precedent, 64> precedents_{};
};

// The blocks of each task end to end.
std::vector<std::uint32_t> packed_offsets(const FourierLevel& top, std::span<const std::uint32_t> task_of_irrep,
                                          std::size_t tasks) {
  std::vector<std::uint32_t> offsets;
  std::vector<std::uint32_t> filled(tasks);
  for (std::size_t irrep = 0; irrep < task_of_irrep.size(); ++irrep) {
    offsets.push_back(filled[task_of_irrep[irrep]]);
    filled[task_of_irrep[irrep]] += top.degrees[irrep] * top.degrees[irrep];
  }
  return offsets;
}

// A large program is planned in shares, which do not depend on the threads.
std::optional<PlannedProgram> try_planning(const FourierLevels& levels, ProgramRequest request, bool is_careful) {
  constexpr std::uint64_t kValuesPerShare = 1 << 19;
  constexpr std::uint64_t kMostShares = 256;
  Layout layout{orbit_keys(levels, request.top), {}};
  for (unsigned level = 0; level < std::max(request.top, request.bottom + 1); ++level)
    layout.offsets.emplace_back(level < request.bottom ? 0 : levels[level].degrees.size());
  PlannedProgram result;
  const std::vector<Bundle> tasks = Planner(levels, request, layout, is_careful).divide(result);
  std::vector<std::uint32_t> packed;
  if (request.output_offsets.empty())
    request.output_offsets = packed = packed_offsets(levels[request.top], result.task_of_irrep, tasks.size());
  const std::size_t count = std::clamp<std::uint64_t>(levels[request.top].order / kValuesPerShare, 1,
                                                      std::min<std::uint64_t>(tasks.size(), kMostShares));
  std::vector<std::optional<Program>> shares(count);
  // The largest orbits tend to be the last.
  parallel_runs(count, 1, request.threads, [&](std::size_t begin, std::size_t end) {
    for (std::size_t share = count - end; share < count - begin; ++share) {
      const auto own = std::span(tasks).first((share + 1) * tasks.size() / count).subspan(share * tasks.size() / count);
      shares[share] = Planner(levels, request, layout, is_careful).plan(own, result.input_offsets);
    }
  });
  std::vector<Program> programs;
  for (std::optional<Program>& share : shares) {
    if (!share) return std::nullopt;
    programs.push_back(std::move(*share));
  }
  result.program = join_programs(std::move(programs));
  return result;
}

}  // namespace

// A value is as likely to take each branch as any other.
double expected_passes(const FourierLevels& levels, const ProgramRequest& request) {
  constexpr unsigned kPaths = 16;
  std::minstd_rand random;  // the plan must be the same each time
  const auto choose = [&](std::size_t ways) { return random() / 256 % ways; };
  ButterflyFinder finder(levels);
  unsigned total = 0;
  for (unsigned path = 0; path < kPaths; ++path) {
    std::uint32_t irrep = 0;
    for (unsigned level = 0; level < request.bottom; ++level) {
      const std::span<const Branch> above = levels[level].above(irrep);
      irrep = above[choose(above.size())].irrep;
    }
    total += route(levels, request, finder, request.bottom, irrep, choose).passes;
  }
  return static_cast<double>(total) / kPaths;
}

PlannedProgram plan_program(const FourierLevels& levels, const ProgramRequest& request) {
  std::optional<PlannedProgram> planned = try_planning(levels, request, false);
  if (!planned) planned = try_planning(levels, request, true);
  return std::move(planned).value();
}

}  // namespace isotype::fourier
