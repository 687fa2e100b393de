#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace isotype::batch {

/// The processes of one job: MPI_COMM_WORLD under mpirun or srun, and else this process alone, with no call
/// into MPI. Only the thread that called `run_on_ranks` may use MPI.
class Ranks {
 public:
  /// A lone process.
  Ranks() = default;

  int rank() const { return rank_; }
  int size() const { return size_; }
  bool is_root() const { return rank_ == 0; }

  /// Every rank calls this. If `step` throws on any, all of them leave by an exception, and the job ends in
  /// good order with one message. `step` itself must not wait for other ranks.
  void together(const std::function<void()>& step);

  /// Gives every rank the root's text.
  void broadcast(std::string& text) const;

  /// Gives every rank the value of each.
  std::vector<std::uint64_t> gather(std::uint64_t value) const;

  /// Ends every rank at once, without unwinding.
  [[noreturn]] void abort(int status) const;

 private:
  friend void run_on_ranks(const std::function<void(Ranks&)>& work);

  int rank_ = 0;
  int size_ = 1;
  bool failing_together_ = false;
};

/// Whether a launcher started this process as one of several MPI ranks.
bool launched_as_ranks();

/// Runs `work` between the start and the end of MPI, once in a process. An exception from `together` leaves
/// this call on one rank, and the others return. Any other is printed, and aborts the job with its status.
void run_on_ranks(const std::function<void(Ranks&)>& work);

/// Says so on standard error if the launcher bound this rank to fewer CPUs than it has threads.
void warn_if_starved(const Ranks& ranks, int threads);

}  // namespace isotype::batch
