#include "survey/sweep/sweep.hpp"

#include <unistd.h>

#include <memory>

#include "formats/distinct_files.hpp"
#include "support/stopwatch.hpp"
#include "support/words.hpp"
#include "survey/store/survey_files.hpp"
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
  if (!(request.timeout >= 0)) fail("the timeout {} is no time; give seconds, or 0 for none", request.timeout);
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

/// One run of a sweep. Every rank takes every step, but the output is the root's alone.
class Sweep {
 public:
  Sweep(const SweepRequest& request, const std::vector<ColumnRule>& own_columns, Ranks& ranks, const Run& run)
      : request_(request),
        ranks_(ranks),
        run_(run),
        work_(agree_on_work(request, own_columns, ranks)),
        folder_{request.output, work_->definition(), request.shard},
        threads_(std::min<std::uint64_t>(run.threads, work_->definition().units)),
        may_abandon_(request.ranks != nullptr && own_columns.empty()) {
    for (const std::uint64_t threads : ranks.gather(threads_)) timings_.ranks.push_back({threads});
  }

  SurveyOutcome complete() {
    std::optional<formats::TextOutput> timings_file;
    on_root([&] {
      if (!request_.timings.empty()) timings_file.emplace(request_.timings);
      output_.emplace(folder_, request_.overwrite, request_.retry, run_);
    });
    const UnitCounts before = output_ ? output_->done().counts : UnitCounts();
    const bool is_finished = root_says(output_ && output_->finished());
    const bool retries = root_says(request_.retry && before.failures != 0);
    const UnitCounts added = is_finished ? UnitCounts() : do_units(false);
    const UnitCounts redone = retries ? do_units(true) : UnitCounts();

    SurveyOutcome outcome{.was_finished = is_finished && !retries};
    on_root([&] {
      outcome.groups = before.groups + added.groups;
      outcome.computed = added.groups + (retries ? before.failures : 0);
      outcome.not_ok = added.not_ok + redone.failures;
      outcome.rows = retries ? SurveyFile(request_.output).info().rows : before.rows + added.rows;
      timings_.setup += stopwatch_.restart();
      outcome.seconds = timings_.wall();
      if (const std::uint64_t cut_short = added.cut_short + (retries ? redone : before).cut_short; cut_short != 0) {
        run_.notice(fmt::format("{}: {} of its rows {} too-large or timed-out; --retry does such rows again",
                                request_.output, with_commas(cut_short), cut_short == 1 ? "is" : "are"));
      }
      if (timings_file && !outcome.was_finished) write_json(timings_, *timings_file);
    });
    return outcome;
  }

 private:
  void on_root(FunctionRef<void()> step) {
    ranks_.together([&] { ranks_.is_root() ? step() : void(); });
  }
  bool root_says(bool value) const { return ranks_.gather(value ? 1 : 0).front() != 0; }
  SurveyEffort effort() const { return {timings_.ranks.size(), timings_.all().threads, 0}; }

  /// Gives a store to each rank that finds a new file of the root's, and shares the saved parts out among them.
  std::optional<PartStore> open_store() {
    std::optional<formats::AtomicFile> token;
    std::string paths;
    on_root([&] {
      if (ranks_.size() > 1) paths = token.emplace(folder_.new_part_path()).temporary_path();
      for (const std::string& part : saved_parts(folder_.name)) paths += '\0' + part;
    });
    ranks_.broadcast(paths);
    const std::vector<std::string_view> found = formats::split(paths, '\0');
    has_store_ = ranks_.gather(ranks_.is_root() || access(std::string(found[0]).c_str(), W_OK) == 0 ? 1 : 0);
    if (has_store_[ranks_.rank()] == 0) return std::nullopt;
    std::vector<std::string> own;
    const auto stores = static_cast<std::size_t>(std::ranges::count(has_store_, 1));
    const auto earlier =
        static_cast<std::size_t>(std::count(has_store_.begin(), has_store_.begin() + ranks_.rank(), 1));
    for (std::size_t k = 1 + earlier; k < found.size(); k += stores) own.emplace_back(found[k]);
    return std::optional<PartStore>(std::in_place, folder_, std::move(own), effort(), run_);
  }

  /// The missing ones, or in a retry those of the finished survey that have failures. Publishes the survey.
  UnitCounts do_units(bool is_retry) {
    std::optional<PartStore> store = open_store();
    std::optional<SurveyFile> earlier;
    std::optional<Dealer> dealer;
    ranks_.together([&] {
      if (is_retry && store) earlier.emplace(request_.output);
      if (!ranks_.is_root()) return;
      store->shared_patterns() = output_->patterns();
      // A retry reads the survey, which a rank without a store does not see.
      std::vector<std::uint64_t> threads;
      for (const RankTimings& rank : timings_.ranks)
        threads.push_back(is_retry && has_store_[threads.size()] == 0 ? 0 : rank.threads);
      dealer.emplace(is_retry ? output_->units_to_retry() : output_->missing_units(), threads);
    });
    timings_.setup += stopwatch_.restart();

    const std::uint64_t groups = ranks_.is_root() && !is_retry ? work_->rows_in(request_.shard) : 0;
    const std::uint64_t groups_before = groups != 0 ? output_->done().counts.groups : 0;
    Harvest harvest;
    std::exception_ptr failure;
    try {
      Crew crew(run_.with_threads(static_cast<int>(threads_)), may_abandon_, [work = work_](const Run& own) {
        return [work, surveyor = std::make_shared<Surveyor>(*work, own)](const Crew::Task& task) {
          return surveyor->survey(task.unit, task.earlier.get());
        };
      });
      Station station(crew, store ? &*store : nullptr, earlier ? &*earlier : nullptr);
      if (ranks_.is_root()) {
        Stage progress(run_, is_retry ? "retry" : "sweep", groups, "groups", groups_before);
        harvest = lead_ranks({ranks_, station, *dealer, progress, timings_, run_});
      } else {
        follow_root(ranks_.transport(), station, threads_, run_);
      }
    } catch (...) {
      failure = std::current_exception();
    }
    earlier.reset();
    ranks_.together([&] {
      if (failure) std::rethrow_exception(failure);
    });
    timings_.units += stopwatch_.restart();

    on_root([&] {
      if (!dealer->all_done()) {
        if (is_retry) fail<Stopped>("stopped in the retry; the same command goes on from there");
        fail<Stopped>("stopped with {} of {} groups saved; the same command goes on from there",
                      with_commas(groups_before + harvest.counts.groups), with_commas(groups));
      }
      if (is_retry) harvest.parts.push_back(request_.output);
      publish_parts(harvest.parts, *output_, effort(), run_);
    });
    timings_.merge += stopwatch_.restart();
    return harvest.counts;
  }

  const SweepRequest& request_;
  Ranks& ranks_;
  const Run& run_;
  Stopwatch stopwatch_;
  std::shared_ptr<const SweepWork> work_;
  PartFolder folder_;
  std::uint64_t threads_;
  bool may_abandon_;
  SweepTimings timings_;
  std::optional<SurveyOutput> output_;
  /// By rank.
  std::vector<int> has_store_;
};

}  // namespace

SurveyOutcome sweep(const SweepRequest& request, const std::vector<ColumnRule>& own_columns, Ranks& ranks,
                    const Run& run) {
  return Sweep(request, own_columns, ranks, run).complete();
}

}  // namespace isotype::survey
