#include "survey/sweep/crew.hpp"

#include <omp.h>

#include <condition_variable>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <exception>
#include <mutex>

#include "arithmetic/thread_caches.hpp"
#include "support/stopwatch.hpp"

namespace isotype::survey {
namespace {

constexpr double kOverdueSeconds = 0.25;
/// Open MPI sends SIGKILL one second after SIGTERM.
constexpr std::chrono::milliseconds kTimeToLeave{200};

void exit_at_once(int status, void* /*unused*/) {
  std::fflush(nullptr);
  std::_Exit(status);
}

}  // namespace

/// It is the threads' monitor too, and keeps their notices for the owner.
struct Crew::Shared : Monitor {
  std::function<Computer(const Run&)> make_computer;

  std::mutex mutex;
  std::condition_variable for_threads;
  std::condition_variable for_owner;
  std::deque<std::uint64_t> queue;
  Stopwatch since_queue_moved;
  std::deque<Result> results;
  std::exception_ptr failure;
  std::vector<std::string> notices;
  bool gone = false;

  void notice(std::string_view text) override {
    tell_owner([&] { notices.emplace_back(text); });
  }

  std::optional<std::uint64_t> next_unit() {
    std::unique_lock lock(mutex);
    for_threads.wait(lock, [&] { return stop_requested() || !queue.empty(); });
    if (stop_requested()) return std::nullopt;
    const std::uint64_t unit = queue.front();
    queue.pop_front();
    since_queue_moved.restart();
    return unit;
  }

  template <class Change>
  void tell_owner(Change change) {
    {
      const std::scoped_lock lock(mutex);
      change();
    }
    for_owner.notify_one();
  }

  void serve(MemoryBound memory) noexcept {
    try {
      const MemoryScope scope(memory);
      const Computer compute = make_computer({1, memory, this});
      while (const std::optional<std::uint64_t> number = next_unit()) {
        const Stopwatch stopwatch;
        SurveyUnit unit = compute(*number);
        tell_owner([&] { results.push_back({std::move(unit), stopwatch.seconds()}); });
      }
    } catch (...) {
      tell_owner([&] { failure = failure ? failure : std::current_exception(); });
    }
  }

  void dismiss() {
    const std::scoped_lock lock(mutex);
    request_stop();
    for_threads.notify_all();
  }
};

Crew::Crew(const Run& run, bool may_abandon, std::function<Computer(const Run&)> make_computer)
    : shared_(std::make_shared<Shared>()), run_(run), may_abandon_(may_abandon) {
  shared_->make_computer = std::move(make_computer);
  // An OpenMP team, so that OMP_PLACES and OMP_PROC_BIND apply to it.
  leader_ = std::thread([shared = shared_, threads = run.threads, memory = run.memory] {
#pragma omp parallel num_threads(threads) default(none) shared(shared, memory)
    {
      omp_set_num_threads(1);
      shared->serve(memory);
      arithmetic::release_thread_caches();
    }
    shared->tell_owner([&] { shared->gone = true; });
  });
}

Crew::~Crew() {
  shared_->dismiss();
  if (leader_.joinable()) leader_.join();
}

void Crew::assign(std::uint64_t unit) {
  {
    const std::scoped_lock lock(shared_->mutex);
    if (shared_->queue.empty()) shared_->since_queue_moved.restart();
    shared_->queue.push_back(unit);
  }
  shared_->for_threads.notify_one();
}

std::optional<Crew::Result> Crew::collect(std::chrono::microseconds patience) {
  std::unique_lock lock(shared_->mutex);
  shared_->for_owner.wait_for(lock, patience, [&] { return shared_->failure || !shared_->results.empty(); });
  for (const std::string& text : std::exchange(shared_->notices, {})) run_.notice(text);
  if (shared_->failure) std::rethrow_exception(shared_->failure);
  if (shared_->results.empty()) return std::nullopt;
  Result result = std::move(shared_->results.front());
  shared_->results.pop_front();
  return result;
}

std::vector<std::uint64_t> Crew::withdraw_overdue() {
  const std::scoped_lock lock(shared_->mutex);
  if (shared_->since_queue_moved.seconds() < kOverdueSeconds) return {};
  std::vector<std::uint64_t> units(shared_->queue.begin(), shared_->queue.end());
  shared_->queue.clear();
  return units;
}

void Crew::dismiss() {
  shared_->dismiss();
  std::unique_lock lock(shared_->mutex);
  if (!may_abandon_ || shared_->for_owner.wait_for(lock, kTimeToLeave, [&] { return shared_->gone; })) return;
  leader_.detach();
  on_exit(exit_at_once, nullptr);
}

}  // namespace isotype::survey
