#include "survey/sweep/sweep.hpp"

#include <memory>

#include "support/words.hpp"
#include "survey/sweep/exchange.hpp"
#include "survey/sweep/surveyor.hpp"
#include "survey/sweep/work.hpp"

namespace isotype::survey {
namespace {

std::shared_ptr<const SweepWork> agree_on_work(const SweepRequest& request, Ranks& ranks) {
  // Only the root reads the list, which may be its standard input.
  formats::TextInput list;
  ranks.together([&] {
    if (ranks.is_root() && !request.list.empty()) list = formats::read_text(request.list);
  });
  ranks.broadcast(list.text);

  std::shared_ptr<const SweepWork> work;
  ranks.together([&] {
    work = request.list.empty()
               ? std::make_shared<SweepWork>(request.catalog, request.options, request.orders, request.ids)
               : std::make_shared<SweepWork>(request.catalog, request.options, list);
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

Crew::Computer computer_for(const std::shared_ptr<const SweepWork>& work) {
  return [work, surveyor = std::make_shared<Surveyor>(*work)](std::uint64_t unit, const std::atomic<bool>& dismissed) {
    return surveyor->survey(unit, dismissed);
  };
}

/// One rank's run, step by step. Every rank takes every step, and `output_` and `store_` are the root's alone.
class Sweep {
 public:
  Sweep(const SweepRequest& request, Ranks& ranks, const Run& run)
      : request_(request), ranks_(ranks), run_(run), work_(agree_on_work(request, ranks)) {
    for (const std::uint64_t threads : ranks_.gather(own_threads())) {
      outcome_.timings.ranks.push_back({threads});
    }
    outcome_.groups = work_->rows_in(request.shard);
  }

  SweepOutcome complete() {
    on_root([&] { claim_output(); });
    outcome_.was_finished = ranks_.gather(output_ && output_->finished() ? 1 : 0).front() != 0;
    outcome_.timings.setup = lap();
    if (outcome_.was_finished) return outcome_;

    compute();
    outcome_.timings.units = lap();
    on_root([&] { finish(); });
    outcome_.timings.merge = lap();
    return outcome_;
  }

 private:
  void on_root(const std::function<void()>& step) {
    ranks_.together([&] {
      if (ranks_.is_root()) step();
    });
  }

  std::uint64_t own_threads() const { return std::min<std::uint64_t>(run_.threads, work_->definition().units); }

  double lap() {
    const double seconds = stopwatch_.seconds();
    stopwatch_.restart();
    return seconds;
  }

  void claim_output() {
    output_.emplace(request_.output, work_->definition(), request_.shard, request_.overwrite, run_);
    if (output_->finished()) return;
    std::uint64_t threads = 0;
    for (const RankTimings& rank : outcome_.timings.ranks) threads += rank.threads;
    store_.emplace(*output_, outcome_.timings.ranks.size(), threads, run_);
  }

  void compute() {
    Crew crew(static_cast<int>(own_threads()), [work = work_] { return computer_for(work); });
    std::exception_ptr failure;
    try {
      if (ranks_.is_root()) {
        Stage progress(run_, "sweep", outcome_.groups, "groups", store_->saved_rows());
        complete_ = lead_ranks(ranks_, crew, *store_, progress, outcome_.timings, run_);
      } else {
        follow_root(ranks_.transport(), crew, run_);
      }
    } catch (...) {
      failure = std::current_exception();
    }
    ranks_.together([&] {
      if (failure) std::rethrow_exception(failure);
    });
  }

  void finish() {
    if (!complete_) {
      fail<Stopped>("stopped with {} of {} groups saved; the same command goes on from there",
                    with_commas(store_->saved_rows()), with_commas(outcome_.groups));
    }
    outcome_.not_ok = store_->rows_not_ok();
    store_->finish();
  }

  Stopwatch stopwatch_;
  const SweepRequest& request_;
  Ranks& ranks_;
  const Run& run_;
  std::shared_ptr<const SweepWork> work_;
  SweepOutcome outcome_;
  std::optional<SurveyOutput> output_;
  std::optional<PartStore> store_;
  bool complete_ = false;
};

}  // namespace

SweepOutcome sweep(const SweepRequest& request, Ranks& ranks, const Run& run) {
  return Sweep(request, ranks, run).complete();
}

}  // namespace isotype::survey
