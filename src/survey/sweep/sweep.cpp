#include "survey/sweep/sweep.hpp"

#include <memory>

#include "formats/distinct_files.hpp"
#include "support/stopwatch.hpp"
#include "support/words.hpp"
#include "survey/sweep/exchange.hpp"
#include "survey/sweep/surveyor.hpp"

namespace isotype::survey {
namespace {

void require_sound(const SweepRequest& request) {
  const int kinds_of_work = !request.orders.empty() + !request.list.empty() + !request.groups.empty() +
                            !request.transitive.empty() + !request.primitive.empty();
  if (kinds_of_work != 1)
    fail("give either --orders LIST or --groups FILE, or else --transitive LIST or --primitive LIST");
  if (!request.ids.empty() && (!request.list.empty() || !request.groups.empty()))
    fail("--ids goes with --orders, not with --groups");
  if (request.shard.index >= request.shard.count) {
    fail("--shard {}/{} names no shard; write K/N with K from 0 to N-1, such as 0/4", request.shard.index,
         request.shard.count);
  }
}

void require_inputs_safe(const SweepRequest& request, const std::vector<std::string>& inputs) {
  std::vector<formats::OutputPath> outputs{{request.output}};
  if (!request.timings.empty()) outputs.push_back({request.timings, "--timings"});
  formats::require_distinct_files(outputs, inputs);
}

std::shared_ptr<const SweepWork> agree_on_work(const SweepRequest& request, const std::vector<ColumnRule>& own_columns,
                                               Ranks& ranks) {
  // Only the root reads the list, which may be its standard input.
  formats::TextInput list;
  ranks.together([&] {
    require_sound(request);
    if (!ranks.is_root()) return;
    require_inputs_safe(request, {request.list});
    if (!request.list.empty()) list = formats::read_text(request.list);
  });
  ranks.broadcast(list.text);

  std::shared_ptr<const SweepWork> work;
  ranks.together([&] {
    work = std::make_shared<SweepWork>(request, own_columns, list);
    if (ranks.is_root()) require_inputs_safe(request, work->files());
  });
  const std::vector<std::uint64_t> fingerprints = ranks.gather(work->definition().fingerprint);
  ranks.together([&] {
    if (fingerprints[static_cast<std::size_t>(ranks.rank())] != fingerprints.front()) {
      fail("rank {} finds other groups than rank 0; every rank must see the same group files and catalog",
           ranks.rank());
    }
  });
  return work;
}

void report_shortage(SurveyOutput& output, const Run& run) {
  const DoneUnits& done = output.done();
  if (done.short_of_memory == 0) return;
  const std::string others = fmt::format(" and {} more", with_commas(done.short_of_memory - 1));
  run.notice(
      fmt::format("{}: {}{} got the status too-large for the memory that was free then; to try again with more "
                  "memory or fewer threads, sweep into another file",
                  output.name(), excerpt(done.example), done.short_of_memory > 1 ? others : ""));
}

}  // namespace

SurveyOutcome sweep(const SweepRequest& request, const std::vector<ColumnRule>& own_columns, Ranks& ranks,
                    const Run& run) {
  Stopwatch stopwatch;
  const std::shared_ptr<const SweepWork> work = agree_on_work(request, own_columns, ranks);
  const auto own_threads = std::min<std::uint64_t>(run.threads, work->definition().units);
  SweepTimings timings;
  for (const std::uint64_t threads : ranks.gather(own_threads)) timings.ranks.push_back({threads});
  SurveyOutcome outcome{.groups = work->rows_in(request.shard)};

  // Every rank takes every step, but these are the root's alone.
  std::optional<formats::TextOutput> timings_file;
  std::optional<SurveyOutput> output;
  std::optional<PartStore> store;
  ranks.together([&] {
    if (!ranks.is_root()) return;
    if (!request.timings.empty()) timings_file.emplace(request.timings);
    output.emplace(request.output, work->definition(), request.shard, request.overwrite, run);
    if (output->finished()) return report_shortage(*output, run);
    store.emplace(*output, timings.ranks.size(), timings.all().threads, run);
  });
  outcome.was_finished = ranks.gather(output && output->finished() ? 1 : 0).front() != 0;
  outcome.seconds = timings.setup = stopwatch.restart();
  if (outcome.was_finished) return outcome;

  const std::uint64_t not_ok_before = output ? output->done().not_ok : 0;
  bool complete = false;
  std::exception_ptr failure;
  try {
    const auto make_computer = [work](const Run& own) -> Crew::Computer {
      return [work, surveyor = std::make_shared<Surveyor>(*work, own)](auto unit) { return surveyor->survey(unit); };
    };
    Crew crew(run.with_threads(static_cast<int>(own_threads)), request.ranks != nullptr && own_columns.empty(),
              make_computer);
    if (ranks.is_root()) {
      Stage progress(run, "sweep", outcome.groups, "groups", output->done().rows);
      complete = lead_ranks({ranks, crew, *store, progress, timings, run});
    } else {
      follow_root(ranks.transport(), crew, run);
    }
  } catch (...) {
    failure = std::current_exception();
  }
  ranks.together([&] {
    if (failure) std::rethrow_exception(failure);
  });
  timings.units = stopwatch.restart();

  ranks.together([&] {
    if (!ranks.is_root()) return;
    if (!complete) {
      fail<Stopped>("stopped with {} of {} groups saved; the same command goes on from there",
                    with_commas(output->done().rows), with_commas(outcome.groups));
    }
    store->finish();
    timings.merge = stopwatch.restart();
    report_shortage(*output, run);
    outcome = {false, outcome.groups, timings.groups, output->done().not_ok - not_ok_before, timings.wall()};
    if (timings_file) write_json(timings, *timings_file);
  });
  return outcome;
}

}  // namespace isotype::survey
