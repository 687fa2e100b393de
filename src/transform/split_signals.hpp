// Transforms of signals that no one memory holds, or that several ranks share.
#pragma once

#include "transform/whole_signals.hpp"

namespace isotype::transform {

/// Does the job, but for the commit, unless the plan and the least possible piece exceed `memory`.
TransformAttempt transform_split_signals(const groups::ChiefSeries& series, const TransformJob& job,
                                         std::uint64_t memory, TransformFiles& files, TransformCrew& crew);

}  // namespace isotype::transform
