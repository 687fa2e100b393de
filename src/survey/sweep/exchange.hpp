// How the ranks of a sweep share its units. The root hands them out on request, computes too, and is the only
// rank that writes.
#pragma once

#include "support/ranks.hpp"
#include "support/run.hpp"
#include "survey/sweep/crew.hpp"
#include "survey/sweep/part_store.hpp"
#include "survey/sweep/timings.hpp"

namespace isotype::survey {

struct RootParts {
  const Ranks& ranks;
  Crew& crew;
  PartStore& store;
  Stage& progress;
  SweepTimings& timings;  ///< Comes with each rank's threads.
  const Run& run;
};

/// The root's side. Returns true once the store holds every unit,
/// or false if a rank was asked to stop or has failed. Whether it returns or throws, what could be saved is saved,
/// and the other ranks have left `follow_root`.
bool lead_ranks(const RootParts& parts);

/// The side of every other rank. If its crew fails, it tells the root to stop, and then throws.
void follow_root(Transport& mailbox, Crew& crew, const Run& run);

}  // namespace isotype::survey
