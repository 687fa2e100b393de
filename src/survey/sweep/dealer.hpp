#pragma once

#include <algorithm>
#include <deque>
#include <span>
#include <vector>

namespace isotype::survey {

/// Decides which rank does which units. A rank holds a unit for each of its threads, and some more in reserve. When
/// that runs low it gets a run of consecutive units. Runs grow with the number of ranks, so that the root hears from
/// them no more often, and shrink to single units toward the end.
class Dealer {
 public:
  /// A rank asks for more when it holds fewer units for each thread.
  static constexpr std::uint64_t kLeastPerThread = 4;

  /// `threads` are by rank. A rank without any gets nothing.
  Dealer(std::span<const std::uint64_t> units, std::span<const std::uint64_t> threads)
      : stock_(units.begin(), units.end()), unfinished_(units.size()) {
    for (const std::uint64_t count : threads) {
      hands_.push_back({count});
      all_threads_ += count;
    }
  }

  /// Empty unless the rank has room, and units are left.
  std::vector<std::uint64_t> deal(std::size_t rank) {
    Hand& hand = hands_.at(rank);
    const std::uint64_t most = hand.stalled ? 1 : kLeastPerThread + 2 * hands_.size();
    const auto per_thread = std::clamp<std::uint64_t>(stock_.size() / (2 * all_threads_), 1, most);
    if (hand.held >= hand.threads * std::min(per_thread, kLeastPerThread)) return {};
    const auto end = stock_.begin() + std::min<std::uint64_t>(stock_.size(), hand.threads * per_thread - hand.held);
    std::vector<std::uint64_t> run(stock_.begin(), end);
    stock_.erase(stock_.begin(), end);
    hand.held += run.size();
    return run;
  }

  void note_results(std::size_t rank, std::uint64_t units) {
    hands_.at(rank) = {hands_[rank].threads, hands_[rank].held - units, false};
    unfinished_ -= units;
  }

  /// The rank is busy with slow groups. It gets no reserve until its next result.
  void take_back(std::size_t rank, std::span<const std::uint64_t> units) {
    hands_.at(rank) = {hands_[rank].threads, hands_[rank].held - units.size(), true};
    stock_.insert(stock_.begin(), units.begin(), units.end());
  }

  bool all_done() const { return unfinished_ == 0; }

 private:
  struct Hand {
    std::uint64_t threads = 0;
    std::uint64_t held = 0;
    bool stalled = false;
  };

  std::deque<std::uint64_t> stock_;
  std::vector<Hand> hands_;
  std::uint64_t all_threads_ = 0;
  std::uint64_t unfinished_;
};

}  // namespace isotype::survey
