// A sweep: every irreducible of many groups, on threads and ranks, into one survey file, through any interruption.
#pragma once

#include <vector>

#include "support/ranks.hpp"
#include "support/run.hpp"
#include "survey/columns/columns.hpp"

namespace isotype::survey {

/// Every rank calls it, and the root gets the outcome. `own_columns` stand for the request's.
SurveyOutcome sweep(const SweepRequest& request, const std::vector<ColumnRule>& own_columns, Ranks& ranks,
                    const Run& run);

}  // namespace isotype::survey
