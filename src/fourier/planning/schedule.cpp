#include "fourier/planning/schedule.hpp"

#include <algorithm>
#include <optional>

#include "fourier/planning/planner.hpp"
#include "fourier/tune.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::fourier {
namespace {

// Sizes, in values, that suit a second-level cache of 512 KiB or more. They are constants rather than
// readings of the machine, so that rounding errors are the same everywhere.
const std::uint64_t kLargestInCache = tune("INCACHE", 4096);
const std::uint64_t kTileValues = tune("TILE", 8192);
const std::uint64_t kLeastLanes = tune("LANES", 8);
const std::uint64_t kGoodOrbit = tune("ORBIT", 8192);
const std::uint64_t kLargestSubgroup = tune("SUBGROUP", 4096);

// The largest subgroup whose tile fits the cache, or a later one if that makes the orbits fit.
// None if the orbits' scratch would be more than a small part of the signal.
std::optional<unsigned> split_level(const FourierLevels& levels, unsigned top) {
  const std::uint64_t order = levels[top].order;
  const OrbitKeys keys = orbit_keys(levels, top);
  const std::uint64_t tolerable = std::max(order / 8, 2 * kGoodOrbit);
  unsigned level = 0;
  const auto next_fits = [&](std::uint64_t size) {
    return levels[level + 1].order <= size && levels[level + 1].order * kLeastLanes <= order;
  };
  while (next_fits(kTileValues / kLeastLanes)) ++level;
  while (next_fits(kLargestSubgroup) && largest_orbit(levels, keys, level) > kGoodOrbit) ++level;
  while (next_fits(order / (8 * kLeastLanes)) && largest_orbit(levels, keys, level) > tolerable) ++level;
  if (tune("SPLIT", 0) != 0) return tune("SPLIT", 0);
  return largest_orbit(levels, keys, level) <= tolerable ? std::optional(level) : std::nullopt;
}

Schedule make_schedule(const FourierLevels& levels, ElementNumbers numbers, ProgramRequest request) {
  Schedule schedule;
  schedule.order = levels[request.top].order;
  unsigned rows_level = request.top;
  if (schedule.order <= kLargestInCache) {
    schedule.lanes = schedule.order <= 256 && numbers.table.empty() ? 8 : 1;
    schedule.lower = plan_program(levels, request).program;
  } else if (const std::optional<unsigned> level = split_level(levels, request.top)) {
    schedule.strategy = Strategy::blocked;
    request.bottom = rows_level = *level;
    PlannedProgram upper = plan_program(levels, request);
    const std::uint64_t lanes = std::clamp<std::uint64_t>(kTileValues / levels[*level].order, kLeastLanes, 32);
    schedule.lanes = static_cast<std::uint32_t>(lanes / 4 * 4);
    schedule.upper = std::move(upper.program);
    schedule.lower =
        plan_program(levels, {.top = *level, .output_offsets = upper.input_offsets, .lanes = schedule.lanes}).program;
  } else {
    schedule.strategy = Strategy::breadth_first;
    request.breadth_first = true;
    schedule.upper = plan_program(levels, request).program;
    while (levels[rows_level - 1].order * levels[rows_level - 1].order >= schedule.order) --rows_level;
  }
  schedule.numbering = Numbering(std::move(numbers), rows_level);
  return schedule;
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

Schedule schedule_transform(const FourierLevels& levels, ElementNumbers numbers) {
  std::vector<std::uint32_t> offsets;
  std::uint32_t offset = 0;
  for (const std::uint32_t degree : levels.levels.back().degrees) {
    offsets.push_back(offset);
    offset += degree * degree;
  }
  return make_schedule(levels, std::move(numbers),
                       {.top = levels.top(),
                        .output_offsets = offsets,
                        .scales = true,
                        .largest_radix = static_cast<std::uint32_t>(tune("RADIX", 32))});
}

Schedule schedule_subgroup(const FourierLevels& levels, unsigned top, ElementNumbers numbers,
                           std::span<const std::uint32_t> output_offsets) {
  return make_schedule(levels, std::move(numbers),
                       {.top = top, .output_offsets = output_offsets, .largest_radix = kLargestKernel});
}

}  // namespace isotype::fourier
