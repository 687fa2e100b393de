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

/// A queue is overdue when it has stood for this long, and for some times what the last unit took.
constexpr double kOverdueSeconds = 0.25;
constexpr double kOverdueUnits = 4;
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
  std::deque<Task> queue;
  Stopwatch since_queue_moved;
  double last_unit_seconds = 0;
  std::deque<Result> results;
  std::exception_ptr failure;
  std::vector<std::string> notices;
  bool gone = false;

  void notice(std::string_view text) override {
    tell_owner([&] { notices.emplace_back(text); });
  }

  std::optional<Task> next_task() {
    std::unique_lock lock(mutex);
    for_threads.wait(lock, [&] { return stop_requested() || !queue.empty(); });
    if (stop_requested()) return std::nullopt;
    Task task = std::move(queue.front());
    queue.pop_front();
    since_queue_moved.restart();
    return task;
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
      while (const std::optional<Task> task = next_task()) {
        const Stopwatch stopwatch;
        SurveyUnit unit = compute(*task);
        tell_owner([&] { results.push_back({std::move(unit), last_unit_seconds = stopwatch.seconds()}); });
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

void Crew::assign(Task task) {
  {
    const std::scoped_lock lock(shared_->mutex);
    if (shared_->queue.empty()) shared_->since_queue_moved.restart();
    shared_->queue.push_back(std::move(task));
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
  if (shared_->since_queue_moved.seconds() < kOverdueSeconds + kOverdueUnits * shared_->last_unit_seconds) return {};
  std::vector<std::uint64_t> units;
  for (const Task& task : shared_->queue) units.push_back(task.unit);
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
