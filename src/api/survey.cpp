#include <isotype/survey.hpp>

#include <filesystem>
#include <limits>

#include "api/call.hpp"
#include "api/group_access.hpp"
#include "formats/distinct_files.hpp"
#include "formats/output_format.hpp"
#include "support/words.hpp"
#include "survey/query/query.hpp"
#include "survey/report/report.hpp"
#include "survey/store/merge.hpp"
#include "survey/sweep/sweep.hpp"
#include "survey/verify/verify.hpp"

namespace isotype {
namespace {

/// Nothing is known of what a user's column costs. This is about the cost of a character table.
constexpr std::uint64_t kOwnColumnCost = 30;

survey::ColumnRule rule_of(const Column& column) {
  if (!column.value) fail("the column '{}' has no function", excerpt(column.name));
  const auto value = [&column](facts::Facts& facts, survey::CellContext& cell) {
    const auto checked = [&](std::uint64_t integer) {
      if (integer > std::uint64_t{std::numeric_limits<std::int64_t>::max()}) {
        fail<RunError>("the column {} gives {}, and the limit is 2^63 - 1", column.name, integer);
      }
      return integer;
    };
    facts.group();  // from now on the facts hold their own relations, so the Group may be kept
    ColumnValue found = column.value(GroupAccess::wrap(cell.owner, cell.group));
    if (found.index() != static_cast<std::size_t>(column.type)) {
      fail<RunError>("the column {} gives a value that is not of its type", column.name);
    }
    if (const auto* integer = std::get_if<std::uint64_t>(&found)) return checked(*integer);
    if (const auto* truth = std::get_if<bool>(&found)) return std::uint64_t{*truth};
    auto& terms = std::get<Pattern>(found);
    survey::normalize(terms);
    for (const PatternTerm& term : terms) checked(std::max(term.value, term.count));
    return cell.pattern(terms);
  };
  // The function may ask for the table. To expect invariants gives the one run of Baum-Clausen the Galois columns
  // for it, whereas to expect the table would refuse every group whose table is too large.
  return {.info = {column.name, column.type, column.help},
          .value = value,
          .needs = {.invariants = true},
          .cost = kOwnColumnCost};
}

/// Says so if the files hold only some of the survey's rows.
survey::SurveyFiles open_to_read(const std::string& path, bool partial, const Output* output, const Run& run) {
  if (output != nullptr) {
    std::vector<std::string> inputs = survey::saved_parts(path);
    inputs.push_back(path);
    // The name of an unfinished survey is no file yet, and is its sweep's to make.
    formats::require_distinct_files({{output->path}}, inputs);
    formats::require_distinct_files({{path, "the survey"}, {output->path}}, {});
  }
  survey::SurveyFiles files = survey::open_survey(path, partial);
  const survey::SurveyInfo& info = files.info();
  if (info.groups_seen < info.definition.groups) {
    run.notice(fmt::format("{} is {}: it holds {} of {} groups", excerpt(path),
                           info.finished() ? "one shard" : "not finished", info.groups_seen, info.definition.groups));
  }
  return files;
}

}  // namespace

std::vector<Column> optional_columns() {
  std::vector<Column> columns;
  for (const survey::ColumnRule& rule : survey::column_list()) {
    if (rule.presence != survey::Presence::with_all && rule.presence != survey::Presence::by_name) continue;
    columns.push_back({rule.info.name, rule.info.type, rule.info.help});
  }
  return columns;
}

SurveyOutcome sweep(const SweepRequest& request, const Options& options) {
  Ranks alone;
  Ranks& ranks = request.ranks != nullptr ? *request.ranks : alone;
  std::optional<Call> call;
  std::vector<survey::ColumnRule> own_columns;
  ranks.together([&] {
    call.emplace(options);
    std::ranges::transform(request.own_columns, std::back_inserter(own_columns), rule_of);
  });
  return survey::sweep(request, own_columns, ranks, call->run);
}

SurveyOutcome merge(const MergeRequest& request, const Options& options) {
  const Call call(options);
  return survey::merge_shards(request, call.run);
}

Verdict verify(const VerifyRequest& request, const Options& options) {
  const Call call(options);
  return survey::verify_file(request.file, catalog::Catalog(request.catalog), call.run);
}

std::vector<ColumnData> query(const QueryRequest& request, const Options& options) {
  const Call call(options);
  survey::SurveyFiles files = open_to_read(request.survey, request.partial, nullptr, call.run);
  survey::Scan scan(files, request.survey, request.partial, call.run);
  return survey::collect_rows(scan, request);
}

void write_query(const QueryRequest& request, const Output& output, const Options& options) {
  const Call call(options);
  const bool csv = formats::format_of(output, {"page", "csv"}) == "csv";
  survey::SurveyFiles files = open_to_read(request.survey, request.partial, &output, call.run);
  formats::TextOutput text(output.path);
  survey::Scan scan(files, request.survey, request.partial, call.run);
  survey::write_rows(scan, request, csv ? survey::TableFormat::csv : survey::TableFormat::page, text);
  text.finish();
}

void write_report(const ReportRequest& request, const Output& output, const Options& options) {
  const Call call(options);
  formats::format_of(output, {"html"});
  survey::SurveyFiles files = open_to_read(request.survey, request.partial, &output, call.run);
  formats::TextOutput text(output.path);
  survey::Scan scan(files, request.survey, request.partial, call.run);
  text.write(survey::survey_report(scan, std::filesystem::path(request.survey).filename().string()));
  text.finish();
}

}  // namespace isotype
