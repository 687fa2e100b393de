#include "survey/sweep/sweep.hpp"

#include <filesystem>

#include "arithmetic/finite_fields/finite_field.hpp"
#include "cli/group_argument.hpp"
#include "cli/launch.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::cli::sweep_command {
namespace {

survey::Shard shard_of(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto index = parse_unsigned(text.substr(0, slash));
  const auto count = slash == std::string_view::npos ? std::nullopt : parse_unsigned(text.substr(slash + 1));
  if (!index || !count || *index >= *count) {
    fail("--shard {} names no shard; write K/N with K from 0 to N-1, such as 0/4", excerpt(text));
  }
  return {*index, *count};
}

void require_distinct(const Arguments& arguments, std::string_view one, std::string_view other) {
  if (!arguments.has(one) || !arguments.has(other)) return;
  std::error_code unreadable;
  const auto file = [&](std::string_view option) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(arguments.text(option), unreadable), unreadable);
  };
  if (file(one) == file(other) && !unreadable) fail("{} and {} both name {}", one, other, arguments.text(one));
}

survey::SweepRequest request_of(const Arguments& arguments) {
  if (arguments.has("--orders") == arguments.has("--groups")) fail("give either --orders LIST or --groups FILE");
  if (arguments.has("--ids") && !arguments.has("--orders")) fail("--ids goes with --orders, not with --groups");
  if (arguments.has("--groups") && arguments.text("--groups").empty()) fail("--groups needs the name of a file");
  require_distinct(arguments, "--groups", "--output");
  require_distinct(arguments, "--groups", "--timings");
  require_distinct(arguments, "--output", "--timings");

  survey::SweepRequest request;
  if (arguments.has("--orders")) request.orders = formats::parse_ranges(arguments.text("--orders"), "--orders");
  if (arguments.has("--ids")) request.ids = formats::parse_ranges(arguments.text("--ids"), "--ids");
  request.list = arguments.text("--groups");
  request.catalog = catalog_location_of(arguments);
  request.options.matrices = arguments.has("--matrices");
  request.options.characters = arguments.has("--characters");
  request.options.all_columns = arguments.text("--columns") == "all";
  request.options.verify = arguments.has("--verify");
  if (arguments.has("--field"))
    request.options.field = arithmetic::FiniteField::parse(arguments.text("--field")).size();
  request.shard = shard_of(arguments.text("--shard", "0/1"));
  request.output = arguments.output();
  request.overwrite = arguments.has("--overwrite");
  return request;
}

void print_outcome(const survey::SweepOutcome& outcome, const std::string& output) {
  const std::string groups = with_commas(outcome.groups) + (outcome.groups == 1 ? " group" : " groups");
  if (outcome.was_finished) {
    fmt::print(stderr, "{} is finished already, with {}\n", output, groups);
    return;
  }
  const std::uint64_t earlier = outcome.groups - outcome.timings.groups;
  fmt::print(stderr, "{}: {} in {}{}\n", output, groups, duration_text(outcome.timings.wall()),
             earlier > 0 ? fmt::format(", {} of them from earlier runs", with_commas(earlier)) : "");
  if (outcome.not_ok > 0) {
    fmt::print(stderr, "the status of {} is not ok; see isotype query {} --where 'status != ok'\n",
               with_commas(outcome.not_ok), output);
  }
}

void sweep_on_ranks(const Arguments& arguments, Ranks& ranks) {
  survey::SweepRequest request;
  Run run;
  std::optional<formats::TextOutput> timings;
  ranks.together([&] {
    request = request_of(arguments);
    run = arguments.run();
    if (ranks.is_root() && arguments.has("--timings")) timings.emplace(arguments.text("--timings"));
  });
  warn_if_starved(ranks, run.threads);
  const survey::SweepOutcome outcome = survey::sweep(request, ranks, run);
  if (timings && !outcome.was_finished) {
    survey::write_json(outcome.timings, *timings);
    timings->finish();
  }
  if (ranks.is_root()) print_outcome(outcome, request.output);
}

int run(const Arguments& arguments) {
  arguments.terminal().stop_on_signals();
  run_on_ranks(arguments, [&](Ranks& ranks) { sweep_on_ranks(arguments, ranks); });
  return 0;
}

const Registration registration({
    .name = "sweep",
    .rank = 50,
    .summary = "Computes the irreducibles of many groups into one survey, and resumes if interrupted",
    .example = "isotype sweep --orders 1..511 -o survey.h5\n"
               "isotype sweep --groups list.txt --columns all --matrices -o mine.h5",
    .parameters = with_catalog({
        {"--orders", "LIST", "All groups of these orders, such as 1..127,243"},
        {"--ids", "LIST", "Of each order, only these ids"},
        {"--groups", "FILE", "Instead of --orders: a file with one GROUP per line"},
        output_option(true),
        {"--columns", "SET", "all adds the exponent, centre, indicators and more", {"basic", "all"}},
        {"--field", "Q", "Add the degrees over GF(Q), and with --matrices those matrices"},
        {"--matrices", "", "Store the matrices"},
        {"--characters", "", "Store the character tables"},
        {"--verify", "", "Check each group's relations, irreducibility and completeness exactly"},
        {"--shard", "K/N", "Do one Nth of the work, with K from 0; isotype merge joins all N"},
        {"--overwrite", "", "Replace an output that holds something else"},
        {"--timings", "FILE", "Write where this run's time went, as JSON"},
        threads_option(),
    }),
    .run = run,
});

}  // namespace
}  // namespace isotype::cli::sweep_command
