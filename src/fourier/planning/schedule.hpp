// How a whole transform goes through memory.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>

#include "fourier/planning/levels.hpp"
#include "fourier/planning/numbering.hpp"
#include "fourier/planning/program.hpp"

namespace isotype::fourier {

enum class Strategy : std::uint8_t {
  /// The signal fits in the cache: `lower` does all of it, for several signals at once if there are.
  in_cache,
  /// Two sweeps over memory, split at a subgroup N. `lower` transforms `lanes` cosets of N at a time,
  /// in the cache, into the buffer. Then `upper` finishes one orbit of irreducibles of N at a time.
  blocked,
  /// Where an orbit is too large for that: `upper` has all levels, and each pass sweeps the signal.
  breadth_first
};

/// An element's number, and its place in a tile.
struct TileMove {
  std::uint32_t element;
  std::uint32_t entry;
};

struct Schedule {
  std::uint64_t order = 1;
  Strategy strategy = Strategy::in_cache;
  std::uint32_t lanes = 1;
  Numbering numbering;
  Numbering side_by_side;  // for a batch in the cache, if there are lanes
  Program lower;
  Program upper;
  /// If it is blocked and the elements need a table: tile by tile, and in each by rising element, so that the signal is
  /// read in its own order.
  std::vector<TileMove> moves;

  std::size_t tiles() const { return std::max<std::size_t>(1, (upper.cosets + lanes / 2) / lanes); }
  /// The last tile also takes the cosets that are left over.
  std::size_t cosets_of(std::size_t tile) const { return tile + 1 == tiles() ? upper.cosets - tile * lanes : lanes; }
  unsigned passes() const { return lower.passes + upper.passes; }
  std::uint64_t bytes() const {
    return numbering.bytes() + lower.bytes() + upper.bytes() + moves.size() * sizeof(TileMove);
  }
};

/// In words, to follow a count of passes.
std::string describe_strategy(const Schedule& schedule);

/// Up to these orders a complex transform runs as a network (network.hpp): if its elements need no table, and if they
/// do.
inline constexpr std::uint64_t kLargestUnrolled = 1 << 16;
inline constexpr std::uint64_t kLargestUnrolledWithTable = 1 << 20;

/// Offsets within one transform have 32 bits.
inline constexpr std::uint64_t kLargestInMemory = std::uint64_t{1} << 31;

/// Throws LimitError from that order on, or if not even one signal of it fits in memory.
void require_in_memory(std::uint64_t order, std::size_t value_bytes);

/// The transform of the whole group, with the blocks end to end.
Schedule schedule_transform(const FourierLevels& levels, ElementNumbers numbers, int threads);

/// The transform of G_top with its blocks at the given offsets or else end to end, in a plan of little memory. Its
/// inverse is not scaled.
Schedule schedule_subgroup(const FourierLevels& levels, unsigned top, ElementNumbers numbers,
                           std::span<const std::uint32_t> output_offsets);

}  // namespace isotype::fourier
