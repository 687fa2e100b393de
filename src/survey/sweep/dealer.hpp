#pragma once

#include <algorithm>
#include <deque>
#include <optional>
#include <vector>

#include "survey/sweep/timings.hpp"

namespace isotype::survey {

/// Decides which rank does which unit. A rank holds a unit for each of its threads, and some more in reserve
/// so that it does not idle while the root writes. The reserve shrinks to nothing toward the end.
class Dealer {
 public:
  Dealer(std::deque<std::uint64_t> units, const SweepTimings& timings)
      : stock_(std::move(units)), all_threads_(timings.all().threads), unfinished_(stock_.size()) {
    for (const RankTimings& rank : timings.ranks) hands_.push_back({rank.threads});
  }

  /// A unit for the rank, if it has room for one and one is left.
  std::optional<std::uint64_t> deal(std::size_t rank) {
    constexpr std::uint64_t kMostPerThread = 4;
    Hand& hand = hands_.at(rank);
    const auto per_thread =
        std::clamp<std::uint64_t>(stock_.size() / all_threads_, 1, hand.stalled ? 1 : kMostPerThread);
    if (stock_.empty() || hand.held >= hand.threads * per_thread) return std::nullopt;
    const std::uint64_t unit = stock_.front();
    stock_.pop_front();
    ++hand.held;
    return unit;
  }

  void note_result(std::size_t rank) {
    hands_.at(rank) = {hands_[rank].threads, hands_[rank].held - 1, false};
    --unfinished_;
  }

  /// The rank is busy with slow groups. It gets no reserve until its next result.
  void take_back(std::size_t rank, const std::vector<std::uint64_t>& units) {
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
  std::uint64_t all_threads_;
  std::uint64_t unfinished_;
};

}  // namespace isotype::survey
