#include "support/run.hpp"

#include <isotype/errors.hpp>

namespace isotype {

Run Run::of(const Options& options) { return {resolve_threads(options.threads), {options.memory}, options.monitor}; }

void Run::check_stop() const {
  if (stop_requested()) throw Stopped("stopped on request");
}

void Run::notice(std::string_view text) const {
  if (monitor != nullptr) monitor->notice(text);
}

void Run::parallel(std::size_t count, std::size_t grain, RangeBody body) const {
  parallel_runs(count, grain, threads, [&](std::size_t begin, std::size_t end) {
    check_stop();
    const MemoryScope scope(memory);
    body(begin, end);
  });
}

Stage::Stage(const Run& run, std::string_view name, std::uint64_t total, std::string_view items,
             std::uint64_t done_before)
    : monitor_(run.monitor), progress_{name, items, done_before, total} {
  advance(0);
}

Stage::~Stage() {
  if (monitor_ != nullptr) monitor_->stage_ended();
}

void Stage::advance(std::uint64_t steps) {
  if (monitor_ == nullptr) return;
  const std::scoped_lock lock(mutex_);
  progress_.done += steps;
  monitor_->progress(progress_);
}

}  // namespace isotype
