// How the ranks of a sweep share its units. The root hands them out on request, computes too, and is the only
// rank that writes.
#pragma once

#include "batch/progress.hpp"
#include "batch/ranks.hpp"
#include "batch/sweep/crew.hpp"
#include "batch/sweep/part_store.hpp"
#include "batch/sweep/timings.hpp"

namespace isotype::batch {

/// The root's side. `timings.ranks` comes with each rank's threads. Returns true once the store holds every unit,
/// or false if a rank was asked to stop or has failed. Whether it returns or throws, what could be saved is saved,
/// and the other ranks have left `follow_root`.
bool lead_ranks(const Ranks& ranks, Crew& crew, PartStore& store, Progress& progress, SweepTimings& timings);

/// The side of every other rank. If its crew fails, it tells the root to stop, and then throws.
void follow_root(Crew& crew);

}  // namespace isotype::batch
