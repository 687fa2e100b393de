#include <isotype/field_irreps.hpp>
#include <isotype/survey.hpp>

#include <charconv>

#include "cli/group_argument.hpp"
#include "cli/launch.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::cli::sweep_command {
namespace {

Shard shard_of(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto index = parse_unsigned(text.substr(0, slash));
  const auto count = slash == std::string_view::npos ? std::nullopt : parse_unsigned(text.substr(slash + 1));
  if (!index || !count) {
    fail("--shard {} names no shard; write K/N with K from 0 to N-1, such as 0/4", excerpt(text));
  }
  return {*index, *count};
}

double seconds_of(std::string_view text) {
  double seconds = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seconds);
  if (end != text.data() + text.size() || !(seconds > 0)) {
    fail("--timeout {} is no time; give the seconds as a positive number, such as 60 or 0.5", excerpt(text));
  }
  return seconds;
}

SweepRequest request_of(const Arguments& arguments, Ranks& ranks) {
  for (const std::string_view option :
       {"--orders", "--ids", "--groups", "--transitive", "--primitive", "--columns", "--keep", "--timings"}) {
    if (arguments.has(option) && arguments.text(option).empty())
      fail("{} is empty; give it a value, or leave it out", option);
  }
  return {.orders = arguments.text("--orders"),
          .ids = arguments.text("--ids"),
          .list = arguments.text("--groups"),
          .transitive = arguments.text("--transitive"),
          .primitive = arguments.text("--primitive"),
          .output = arguments.output(),
          .columns = arguments.text("--columns"),
          .field = arguments.has("--field") ? parse_field_size(arguments.text("--field")) : 0,
          .matrices = arguments.has("--matrices"),
          .characters = arguments.has("--characters"),
          .verify = arguments.has("--verify"),
          .shard = shard_of(arguments.text("--shard", "0/1")),
          .overwrite = arguments.has("--overwrite"),
          .timings = arguments.text("--timings"),
          .catalog = catalog_location_of(arguments),
          .ranks = &ranks,
          .keep = arguments.text("--keep"),
          .max_order = arguments.integer("--max-order", 1).value_or(0),
          .timeout = arguments.has("--timeout") ? seconds_of(arguments.text("--timeout")) : 0,
          .retry = arguments.has("--retry")};
}

void print_outcome(const SurveyOutcome& outcome, const std::string& output) {
  const std::string groups =
      with_commas(outcome.groups) + (outcome.groups == 1 ? " group" : " groups") +
      (outcome.rows < outcome.groups ? fmt::format(" ({} kept)", with_commas(outcome.rows)) : "");
  if (outcome.was_finished) {
    fmt::print(stderr, "{} is finished already, with {}\n", output, groups);
    return;
  }
  const std::uint64_t earlier = outcome.groups - outcome.computed;
  fmt::print(stderr, "{}: {} in {}{}\n", output, groups, duration_text(outcome.seconds),
             earlier > 0 ? fmt::format(", {} of them from earlier runs", with_commas(earlier)) : "");
  if (outcome.not_ok > 0) {
    fmt::print(stderr, "the status of {} is not ok; see isotype query {} --where 'status != ok'\n",
               with_commas(outcome.not_ok), output);
  }
}

int run(const Arguments& arguments) {
  arguments.terminal().stop_on_signals();
  run_on_ranks(arguments, [&](Ranks& ranks) {
    SweepRequest request;
    ranks.together([&] { request = request_of(arguments, ranks); });
    warn_if_starved(ranks, arguments.threads());
    const SurveyOutcome outcome = sweep(request, arguments.options());
    if (ranks.is_root()) print_outcome(outcome, request.output);
  });
  return 0;
}

const std::string kColumnsHelp = [] {
  std::string help = "basic, or all for those up to faithful_degree, or some of these, with commas between:";
  for (const Column& column : optional_columns()) help += fmt::format("\n{}: {}", column.name, column.help);
  return help;
}();

const Registration registration({
    .name = "sweep",
    .rank = 50,
    .summary = "Computes the irreducibles of many groups into one survey, and resumes if interrupted",
    .example = "isotype sweep --orders 1..511 -o survey.h5\n"
               "isotype sweep --groups list.txt --columns all --matrices -o mine.h5",
    .parameters = with_catalog({
        {"--orders", "LIST", "All groups of these orders, such as 1..127,243"},
        {"--ids", "LIST", "Of each order or degree, only these ids"},
        {"--groups", "FILE", "Instead of --orders: a file with one GROUP per line"},
        {"--transitive", "LIST", "Instead of --orders: GAP's transitive groups of these degrees"},
        {"--primitive", "LIST", "Instead of --orders: GAP's primitive groups of these degrees"},
        output_option(true),
        {"--columns", "LIST", kColumnsHelp},
        {"--keep", "CONDITION", "Store only the rows that meet it, as for query --where, and those that fail"},
        {"--field", "Q", "Add the degrees over GF(Q), and with --matrices those matrices"},
        {"--matrices", "", "Store the matrices"},
        {"--characters", "", "Store the character tables"},
        {"--verify", "", "Check each group's relations, irreducibility and completeness exactly"},
        {"--max-order", "N", "Give each larger group the status too-large"},
        {"--timeout", "SECONDS", "Give each slower group the status timed-out"},
        {"--retry", "", "Do the rows again that are too-large, timed-out or bad-input"},
        {"--shard", "K/N", "Do one Nth of the work, with K from 0; isotype merge joins all N"},
        {"--overwrite", "", "Replace an output that holds something else"},
        {"--timings", "FILE", "Write where this run's time went, as JSON"},
        threads_option(),
    }),
    .run = run,
});

}  // namespace
}  // namespace isotype::cli::sweep_command
