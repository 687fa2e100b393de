#include <unistd.h>

#include <chrono>
#include <csignal>
#include <thread>

#include "binding/binding.hpp"

namespace isotype::python {
namespace {

thread_local bool is_worker_thread = false;

class Watch final : public Monitor {
 public:
  explicit Watch(const Job& job) : job_(job) {}

  void progress(const Progress& progress) override {
    constexpr std::chrono::milliseconds kInterval{100};
    if (job_.progress.is_none()) return;
    const auto now = std::chrono::steady_clock::now();
    if (now < next_report_ && progress.done != progress.total) return;
    next_report_ = now + kInterval;
    const py::gil_scoped_acquire held;
    try {
      if (!failure) job_.progress(text_of(progress.stage), text_of(progress.items), progress.done, progress.total);
    } catch (const py::error_already_set&) {
      failure = std::current_exception();
      request_stop();
    }
  }

  void notice(std::string_view text) override { notices.emplace_back(text); }

  std::vector<std::string> notices;
  std::exception_ptr failure;

 private:
  const Job& job_;
  std::chrono::steady_clock::time_point next_report_;
};

/// Python's handler of SIGINT only sets a flag, which nobody reads while the main thread computes. While this lives on
/// that thread, the signal stops the monitor too.
class Interruption {
 public:
  explicit Interruption(Monitor& monitor) : monitor_(monitor) {
    if (gettid() != getpid()) return;
    outer_ = innermost;
    if (outer_ == nullptr) {
      sigaction(SIGINT, nullptr, &before);
      if ((before.sa_flags & SA_SIGINFO) != 0 || before.sa_handler == SIG_IGN || before.sa_handler == SIG_DFL) return;
      struct sigaction own = before;
      own.sa_handler = handle;
      sigaction(SIGINT, &own, nullptr);
    }
    innermost = this;
  }
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;

  ~Interruption() {
    if (innermost != this) return;
    innermost = outer_;
    if (outer_ == nullptr) sigaction(SIGINT, &before, nullptr);
    while (handlers != 0) std::this_thread::yield();
  }

 private:
  static void handle(int signal) {
    ++handlers;
    before.sa_handler(signal);
    for (Interruption* link = innermost; link != nullptr; link = link->outer_) link->monitor_.request_stop();
    --handlers;
  }

  static inline std::atomic<Interruption*> innermost = nullptr;
  static inline std::atomic<int> handlers = 0;
  static inline struct sigaction before {};
  Monitor& monitor_;
  Interruption* outer_ = nullptr;
};

}  // namespace

// Once the interpreter is ending, it ends any other thread that asks for the GIL by unwinding that thread's stack,
// which a destructor does not survive.
Released::~Released() {
  try {
    PyEval_RestoreThread(state_);
  } catch (...) {
    for (;;) pause();
  }
}

void mark_worker_thread() { is_worker_thread = true; }

py::str text_of(std::string_view bytes) {
  return py::reinterpret_steal<py::str>(PyUnicode_DecodeUTF8(bytes.data(), bytes.size(), "backslashreplace"));
}

void watch(const Job& job, const std::function<void(const Options&)>& work) {
  for (bool is_done = false; !is_done;) {
    Watch monitor(job);
    try {
      const Interruption interruption(monitor);
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      const Released released;
      work({job.threads == 0 && is_worker_thread ? 1 : job.threads, job.memory, &monitor});
      is_done = true;
    } catch (const Stopped&) {
      if (!monitor.stop_requested()) throw;
    }
    if (monitor.failure) std::rethrow_exception(monitor.failure);
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    for (const std::string& notice : monitor.notices) {
      if (PyErr_WarnFormat(PyExc_UserWarning, 2, "%U", text_of(notice).ptr()) != 0) throw py::error_already_set();
    }
  }
}

}  // namespace isotype::python
