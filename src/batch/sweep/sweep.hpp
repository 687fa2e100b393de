// A sweep: every irreducible of many groups, on threads and ranks, into one survey file, through any interruption.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "batch/ranks.hpp"
#include "batch/survey/definition.hpp"
#include "batch/sweep/timings.hpp"
#include "catalog/catalog.hpp"
#include "formats/number_ranges.hpp"

namespace isotype::batch {

struct SweepRequest {
  /// Either orders, with or without ids, or the path of a list of groups.
  std::vector<formats::NumberRange> orders;
  std::vector<formats::NumberRange> ids;
  std::string list;

  catalog::CatalogLocation catalog;
  SurveyOptions options;
  Shard shard;
  std::string output;
  bool overwrite = false;
  int threads = 1;
};

struct SweepOutcome {
  bool was_finished = false;  ///< Before this run, which then did nothing.
  std::uint64_t groups = 0;   ///< In the output.
  std::uint64_t not_ok = 0;   ///< Among those of this run.
  SweepTimings timings;
};

/// Every rank calls it, and the root gets the outcome. It goes on from whatever earlier runs have saved.
/// On a request to stop it saves, and throws Stopped.
SweepOutcome sweep(const SweepRequest& request, Ranks& ranks);

}  // namespace isotype::batch
