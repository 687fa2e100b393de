#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "survey/query/tally.hpp"
#include "survey/store/reader.hpp"

namespace isotype::survey {

/// The least or the greatest value of a quantity, and the first groups that have it.
struct ExtremeGroups {
  static constexpr std::size_t kExampleLimit = 4;

  std::uint64_t value = 0;
  std::uint64_t groups = 0;
  std::vector<std::string> examples;
};

/// A number that each group has, over the rows whose status is ok.
struct SurveyQuantity {
  std::string_view name;
  std::string_view meaning;
  Tally values;
  ExtremeGroups least;
  ExtremeGroups greatest;
};

struct SurveyStatistics {
  Tally statuses;
  Tally degrees;        ///< Of patterns, numbered as in the reader.
  Tally field_degrees;  ///< The same.
  std::uint64_t supersolvable = 0;
  std::uint64_t ok = 0;
  long double irreducibles = 0;  ///< A sum of 64-bit counts.
  std::vector<SurveyQuantity> quantities;
};

/// One pass over the rows that the reader has left.
SurveyStatistics gather_statistics(SurveyReader& reader);

}  // namespace isotype::survey
