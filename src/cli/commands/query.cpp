#include <isotype/survey.hpp>

#include "cli/survey_argument.hpp"
#include "support/errors.hpp"

namespace isotype::cli::query_command {
namespace {

int run(const Arguments& arguments) {
  QueryRequest query{.survey = arguments.text("SURVEY"),
                     .columns = arguments.text("--columns"),
                     .where = arguments.text("--where"),
                     .partial = arguments.has("--partial")};
  if (arguments.has("--count-by")) {
    query.count = true;
    query.columns = arguments.text("--count-by");
    if (arguments.has("--columns")) fail("--count-by names the columns to print itself; leave out --columns");
    if (query.columns.empty()) fail("--count-by needs a column, such as degrees");
  }
  query.limit = arguments.integer("--limit").value_or(query.limit);
  write_query(query, arguments.destination(), arguments.options());
  return 0;
}

const Registration registration({
    .name = "query",
    .rank = 52,
    .summary = "List, filter and count the rows of a survey",
    .example = "isotype query survey.h5 --columns order,id,degrees --where 'classes < 20 and order = 256'\n"
               "isotype query survey.h5 --where 'degrees has 8' --count-by degrees --format csv",
    .parameters = with_survey({
        {"--columns", "LIST", "the columns to print, such as order,id,degrees; by default all that the survey has"},
        {"--where", "CONDITION",
         "only these rows: =, !=, <, <=, >, >=, 'in 1..9' and 'has', with and, or, not. Numbers have + - * / %, "
         "exactly, and a pattern has max(p), min(p), distinct(p) and count(p, value)"},
        {"--count-by", "LIST", "print each value of these columns once, with its number of groups"},
        {"--limit", "N", "print at most so many rows"},
        format_option({"page", "csv"}),
        output_option(),
    }),
    .run = run,
});

}  // namespace
}  // namespace isotype::cli::query_command
