// Transforms of signals that fit in memory whole. A batch streams through in groups, which the ranks share out.
#pragma once

#include <optional>
#include <string>

#include "transform/files.hpp"

namespace isotype::transform {

/// The memory for transforming `signals` at once, besides the plan.
double whole_signal_bytes(const TransformJob& job, std::uint64_t order, std::uint64_t signals, int threads);

/// What came of an attempt within a bound on memory.
struct TransformAttempt {
  /// Set if the job is done: lines for people.
  std::optional<std::string> report;
  /// Else the bound that would do, and what takes the memory.
  double bytes_needed = 0;
  std::string cause;
};

/// Does the job, but for the commit, unless the plan and one signal exceed `memory`.
TransformAttempt transform_whole_signals(const groups::FiniteGroup& group, const TransformJob& job,
                                         std::uint64_t memory, TransformFiles& files, TransformCrew& crew);

}  // namespace isotype::transform
