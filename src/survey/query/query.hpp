#pragma once

#include <cstdint>
#include <string>

#include "survey/query/table_writer.hpp"
#include "survey/store/reader.hpp"

namespace isotype::survey {

struct Query {
  /// A list of names. Empty for every column of the survey.
  std::string columns;
  /// See condition.hpp. Empty for every row.
  std::string where;
  /// Print each combination of the columns' values once, with how many groups have it: numbers in rising order, and
  /// anything else with the most frequent first.
  bool count = false;
  /// The most rows to print.
  std::uint64_t limit = ~std::uint64_t{0};
};

/// One pass over the survey. Memory grows only with the number of distinct values that are counted. Nothing is
/// written before the query is known to be good.
void run_query(SurveyReader& reader, const Query& query, TableFormat format, formats::TextOutput& output);

}  // namespace isotype::survey
