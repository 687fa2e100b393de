#include "fourier/planning/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "fourier/planning/planner.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::fourier {
namespace {

// Sizes, in values, that suit a second-level cache of 512 KiB or more. They are constants rather than
// readings of the machine, so that rounding errors are the same everywhere.
constexpr std::uint64_t kLargestInCache = 1 << 13;
constexpr std::uint64_t kTileValues = 1 << 13;
constexpr std::uint64_t kTolerableOrbit = 1 << 16;
constexpr std::uint64_t kRemoteOrbit = 1 << 19;  // with its scratch, beyond the third
// Cosets to a tile: fewer make the pieces in memory too short, and more its streams too many.
constexpr std::uint64_t kLeastLanes = 16;
constexpr std::uint64_t kMostLanes = 32;
constexpr std::uint32_t kLeastStretch = 128;
constexpr std::uint64_t kLargestSideBySide = 256;

// The subgroup to split at: the one with the fewest passes, counting a fraction for each doubling by which
// a tile or an orbit outgrows its cache. None if the orbits' scratch would be more than a small part of
// the signal.
std::optional<unsigned> split_level(const FourierLevels& levels, const ProgramRequest& whole) {
  const std::uint64_t order = levels[whole.top].order;
  const OrbitKeys keys = orbit_keys(levels, whole.top);
  const auto doublings = [](double size, double fitting) { return std::log2(std::max(1.0, size / fitting)); };
  std::optional<unsigned> best;
  double least_cost = 0;
  for (unsigned level = 1; levels[level].order * kLeastLanes <= order; ++level) {
    const std::uint64_t tile = levels[level].order * kLeastLanes;
    if (best && tile > 8 * kTileValues) break;
    const std::uint64_t orbit = largest_orbit(levels, keys, level);
    if (levels[level].order <= kLargestKernel || std::max(tile, orbit) > std::max(order / 8, kTolerableOrbit)) continue;
    ProgramRequest upper = whole;
    upper.bottom = level;
    const double cost = expected_passes(levels, {.top = level, .largest_radix = whole.largest_radix}) +
                        expected_passes(levels, upper) + 0.5 * doublings(tile, kTileValues) +
                        0.25 * doublings(orbit, kTileValues) + 0.5 * doublings(orbit, kRemoteOrbit) + 0.01 * level;
    if (best && cost >= least_cost) continue;
    best = level;
    least_cost = cost;
  }
  return best;
}

// The levels of the first pass, if a kernel can take it straight from the signal. Else none.
unsigned opened_levels(const FourierLevels& levels, const Program& program, const ElementNumbers& numbers,
                       std::uint64_t lanes = 1) {
  const RecordRun& first = program.runs.front();
  if (first.length * lanes < 4 || !numbers.table.empty() || first.size > kLargestKernel ||
      first.target.space == Space::output)
    return 0;
  unsigned level = 0;
  while (levels[level].order < first.radix) ++level;
  return level;
}

void list_moves(Schedule& schedule) {
  require_memory(static_cast<double>(schedule.order * sizeof(TileMove)), "the Fourier plan");
  schedule.moves.reserve(schedule.order);
  std::vector<std::uint32_t> elements;
  for (std::size_t tile = 0; tile < schedule.tiles(); ++tile) {
    elements.resize(schedule.cosets_of(tile) * schedule.numbering.places.size());
    schedule.numbering.list(tile * schedule.lanes, schedule.cosets_of(tile), elements.data());
    for (std::uint32_t entry = 0; entry < elements.size(); ++entry) schedule.moves.push_back({elements[entry], entry});
    std::ranges::sort(std::span(schedule.moves).last(elements.size()), {}, &TileMove::element);
  }
  if (schedule.order > kLargestUnrolledWithTable) schedule.numbering.table = std::vector<std::uint32_t>();
}

Schedule make_schedule(const FourierLevels& levels, ElementNumbers numbers, ProgramRequest request) {
  Schedule schedule;
  const std::uint64_t order = schedule.order = levels[request.top].order;
  unsigned rows_level = request.top;
  unsigned opened = 0;
  if (order <= kLargestInCache) {
    schedule.lower = plan_program(levels, request).program;
    if (order <= kLargestSideBySide && numbers.table.empty()) {
      schedule.lanes = static_cast<std::uint32_t>(std::max<std::uint64_t>(8, 64 / order * 8));
      schedule.side_by_side = Numbering(numbers, request.top);
    }
    opened = opened_levels(levels, schedule.lower, numbers);
    while (opened > 0 && rows_level > opened && levels[rows_level].order * kLeastLanes > order) --rows_level;
  } else if (const std::optional<unsigned> level = split_level(levels, request)) {
    schedule.strategy = Strategy::blocked;
    request.bottom = rows_level = *level;
    request.least_stretch = kLeastStretch;
    PlannedProgram upper = plan_program(levels, request);
    const std::uint64_t lanes =
        std::clamp<std::uint64_t>(kTileValues / levels[*level].order, kLeastLanes,
                                  levels[1].prime > kLargestKernelPrime ? kLeastLanes : kMostLanes);
    schedule.lanes = static_cast<std::uint32_t>(lanes / 8 * 8);
    schedule.upper = std::move(upper.program);
    schedule.lower = plan_program(levels, {.top = *level,
                                           .output_offsets = upper.input_offsets,
                                           .lanes = schedule.lanes,
                                           .largest_radix = request.largest_radix})
                         .program;
    opened = opened_levels(levels, schedule.lower, numbers, schedule.lanes);
  } else {
    schedule.strategy = Strategy::breadth_first;
    request.breadth_first = true;
    schedule.upper = plan_program(levels, request).program;
    while (levels[rows_level - 1].order * levels[rows_level - 1].order >= order) --rows_level;
  }
  schedule.numbering = Numbering(std::move(numbers), rows_level, opened);
  if (schedule.strategy == Strategy::blocked && !schedule.numbering.table.empty()) list_moves(schedule);
  return schedule;
}

std::vector<std::uint32_t> end_to_end(const FourierLevel& level) {
  std::vector<std::uint32_t> offsets;
  std::uint32_t offset = 0;
  for (const std::uint32_t degree : level.degrees) {
    offsets.push_back(offset);
    offset += degree * degree;
  }
  return offsets;
}

}  // namespace

std::string describe_strategy(const Schedule& schedule) {
  if (schedule.strategy == Strategy::in_cache) return "all in the cache";
  if (schedule.strategy == Strategy::breadth_first) return "each over the whole signal";
  return fmt::format("of which {} on cosets of order {} and {} on orbits of up to {} values", schedule.lower.passes,
                     schedule.lower.largest_task, schedule.upper.passes, schedule.upper.largest_task);
}

void require_in_memory(std::uint64_t order, std::size_t value_bytes) {
  if (order >= kLargestInMemory) {
    fail<LimitError>("too large: a transform in memory needs an order below 2^31, and this is {}; use --memory", order);
  }
  require_memory(static_cast<double>(order * value_bytes), "the transform's buffer");
}

Schedule schedule_transform(const FourierLevels& levels, ElementNumbers numbers, int threads) {
  const std::vector<std::uint32_t> offsets = end_to_end(levels.levels.back());
  return make_schedule(levels, std::move(numbers),
                       {.top = levels.top(), .output_offsets = offsets, .scales = true, .threads = threads});
}

Schedule schedule_subgroup(const FourierLevels& levels, unsigned top, ElementNumbers numbers,
                           std::span<const std::uint32_t> output_offsets) {
  const std::vector<std::uint32_t> offsets =
      output_offsets.empty() ? end_to_end(levels[top]) : std::vector<std::uint32_t>();
  if (output_offsets.empty()) output_offsets = offsets;
  return make_schedule(levels, std::move(numbers),
                       {.top = top, .output_offsets = output_offsets, .largest_radix = kLargestKernel});
}

}  // namespace isotype::fourier
