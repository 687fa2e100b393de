#pragma once

#include <isotype/export.hpp>

#include <atomic>
#include <cstdint>
#include <string_view>

namespace isotype {

/// How far one stage of long work is. Its first report tells how much was done before this run.
struct Progress {
  std::string_view stage;
  /// What is counted, in the plural: "groups".
  std::string_view items;
  std::uint64_t done = 0;
  /// 0 where it is not known.
  std::uint64_t total = 0;
};

/// Follows one job, and can stop it. Derive from it to hear from the job: the calls come one at a time, from any of
/// the job's threads.
class ISOTYPE_API Monitor {
 public:
  virtual ~Monitor() = default;

  /// From any thread, or a signal handler. The job soon throws Stopped, and so does every later one with this monitor.
  void request_stop() noexcept { stop_.store(true, std::memory_order_relaxed); }
  bool stop_requested() const noexcept { return stop_.load(std::memory_order_relaxed); }

  /// An exception from this call ends the job.
  virtual void progress(const Progress& /*progress*/) {}
  virtual void stage_ended() noexcept {}
  /// A warning or a remark for people, as one line.
  virtual void notice(std::string_view /*text*/) {}

 private:
  std::atomic<bool> stop_ = false;
};

/// The matrices of the irreducibles, on which a spectrum rests.
enum class Basis : std::uint8_t {
  /// `exact`, unless a spectrum's file records another. Where only some irreducibles are chosen, of a group that is not
  /// supersolvable and of order above 10,000, it is `least_field`.
  automatic,
  /// Monomial and unitary for a supersolvable group, and else dense and seldom unitary. A transform on a group that is
  /// not supersolvable and of order above 100,000 takes `unitary` instead.
  exact,
  /// The exact ones for a supersolvable group. Else in floating point, and real wherever they can be.
  unitary,
  /// The irreducibles over the reals, as orthogonal matrices in floating point.
  real,
  /// Exact and dense, with small entries, over the field of the character or an extension whose degree is the Schur
  /// index. It reaches groups that are far too large to list. Not for transforms.
  least_field,
  /// The irreducibles over the rationals, as integer matrices. Not for transforms.
  rational,
};

/// How one call is run. Results depend on the basis alone, and calls with different options may run at the same time.
struct Options {
  /// 0 follows OMP_NUM_THREADS, else the CPUs that the process may use.
  int threads = 0;
  /// A result or workspace of more bytes than this is refused with LimitError before it is made. 0 leaves only the
  /// limits of the machine.
  std::uint64_t memory = 0;
  /// Must outlast the call, and is not kept after it.
  Monitor* monitor = nullptr;
  /// For irreducibles and transforms.
  Basis basis = Basis::automatic;
};

}  // namespace isotype
