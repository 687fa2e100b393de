#pragma once

#include <string>
#include <vector>

#include "survey/query/scan.hpp"
#include "survey/query/tally.hpp"

namespace isotype::survey {

/// The least or the greatest value of a quantity, and the first groups that have it.
struct ExtremeGroups {
  std::uint64_t value = 0;
  std::uint64_t groups = 0;
  std::vector<std::string> examples;
};

/// A column of integers, or of patterns and their largest values, over the rows whose status is ok.
struct SurveyQuantity {
  const ColumnInfo* column;
  Tally values = {};
  Tally patterns = {};
  ExtremeGroups least = {};
  ExtremeGroups greatest = {};
};

struct SurveyStatistics {
  Tally statuses;
  std::vector<std::uint64_t> truths;  ///< By place: in how many rows a column of booleans is true.
  std::uint64_t ok = 0;
  long double irreducibles = 0;  ///< A sum of 64-bit counts.
  /// The order and the classes, then the patterns from `degrees` on, then the others.
  std::vector<SurveyQuantity> quantities;
  /// Those that the quantities count.
  Patterns patterns;
};

SurveyStatistics gather_statistics(Scan& scan);

}  // namespace isotype::survey
