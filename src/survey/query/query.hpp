#pragma once

#include "survey/query/scan.hpp"
#include "survey/query/table_writer.hpp"

namespace isotype::survey {

/// One pass over the survey. Memory grows only with the number of distinct values that are counted. Nothing is
/// written before the query is known to be well formed.
void write_rows(Scan& scan, const QueryRequest& query, TableFormat format, formats::TextOutput& output);

std::vector<ColumnData> collect_rows(Scan& scan, const QueryRequest& query);

}  // namespace isotype::survey
