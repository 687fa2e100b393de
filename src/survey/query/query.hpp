#pragma once

#include "survey/query/table_writer.hpp"
#include "survey/store/survey_files.hpp"

namespace isotype::survey {

/// One pass over the survey. Memory grows only with the number of distinct values that are counted. Nothing is
/// written before the query is known to be good.
void write_rows(SurveyFiles& files, const QueryRequest& query, TableFormat format, formats::TextOutput& output,
                const Run& run);

std::vector<ColumnData> collect_rows(SurveyFiles& files, const QueryRequest& query, const Run& run);

}  // namespace isotype::survey
