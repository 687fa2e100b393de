#pragma once

#include <cstdint>
#include <vector>

#include "formats/text/text_output.hpp"

namespace isotype::survey {

/// Where one rank's time went between the first unit and the last, in seconds.
struct RankTimings {
  std::uint64_t threads = 0;
  std::uint64_t units = 0;
  double compute = 0;  ///< Summed over its threads.
};

/// Of one run, not of those before it.
struct SweepTimings {
  std::vector<RankTimings> ranks;
  std::uint64_t groups = 0;
  double setup = 0;     ///< Opening the catalog, and checking saved parts.
  double units = 0;     ///< From the first unit handed out to the last one saved.
  double dispatch = 0;  ///< Within that, the root's time to hear of units and hand out more,
  double io = 0;        ///< and to write and sync parts,
  double relay = 0;     ///< some of it for ranks that cannot.
  double merge = 0;

  /// The sum over the ranks.
  RankTimings all() const;
  double wall() const { return setup + units + merge; }
};

/// Finishes the output.
void write_json(const SweepTimings& timings, formats::TextOutput& output);

}  // namespace isotype::survey
