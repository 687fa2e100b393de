// How the ranks of a sweep share its units. The root deals runs of them on request, and computes too. Each rank saves
// its own results, and the root hears only their counts. A rank without a store sends its results to the root.
#pragma once

#include "support/ranks.hpp"
#include "support/run.hpp"
#include "survey/sweep/dealer.hpp"
#include "survey/sweep/station.hpp"
#include "survey/sweep/timings.hpp"

namespace isotype::survey {

struct RootParts {
  const Ranks& ranks;
  Station& station;
  Dealer& dealer;
  Stage& progress;
  SweepTimings& timings;
  const Run& run;
};

struct Harvest {
  /// Of the units that were saved.
  UnitCounts counts;
  /// Those of all stores.
  std::vector<std::string> parts;
};

/// The root's side. It returns once the dealer is all done, or a rank was asked to stop or has failed. Whether it
/// returns or throws, what could be saved is saved, and the other ranks have left `follow_root`.
Harvest lead_ranks(const RootParts& parts);

/// The side of every other rank. If its crew or its store fails, it tells the root to stop, and then throws.
void follow_root(Transport& mailbox, Station& station, std::uint64_t threads, const Run& run);

}  // namespace isotype::survey
