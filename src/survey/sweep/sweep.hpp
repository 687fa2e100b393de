// A sweep: every irreducible of many groups, on threads and ranks, into one survey file, through any interruption.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "catalog/catalog.hpp"
#include "formats/text/number_ranges.hpp"
#include "support/ranks.hpp"
#include "support/run.hpp"
#include "survey/store/definition.hpp"
#include "survey/sweep/timings.hpp"

namespace isotype::survey {

struct SweepRequest {
  /// Either orders, with or without ids, or the path of a list of groups.
  std::vector<formats::NumberRange> orders;
  std::vector<formats::NumberRange> ids;
  std::string list;

  CatalogLocation catalog;
  SurveyOptions options;
  Shard shard;
  std::string output;
  bool overwrite = false;
};

struct SweepOutcome {
  bool was_finished = false;  ///< Before this run, which then did nothing.
  std::uint64_t groups = 0;   ///< In the output.
  std::uint64_t not_ok = 0;   ///< Among those of this run.
  SweepTimings timings;
};

/// Every rank calls it, and the root gets the outcome. It goes on from whatever earlier runs have saved.
/// On a request to stop it saves, and throws Stopped.
SweepOutcome sweep(const SweepRequest& request, Ranks& ranks, const Run& run);

}  // namespace isotype::survey
