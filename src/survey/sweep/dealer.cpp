#include "survey/sweep/dealer.hpp"

#include <algorithm>

namespace isotype::survey {
namespace {

constexpr std::uint64_t kMostUnitsPerThread = 4;

}  // namespace

Dealer::Dealer(std::deque<std::uint64_t> units, const std::vector<std::uint64_t>& threads)
    : stock_(std::move(units)), unfinished_(stock_.size()) {
  for (const std::uint64_t count : threads) {
    hands_.push_back({count, 0, false});
    all_threads_ += count;
  }
}

std::optional<std::uint64_t> Dealer::deal(std::size_t rank) {
  Hand& hand = hands_.at(rank);
  const std::uint64_t per_thread =
      hand.stalled ? 1 : std::clamp<std::uint64_t>(stock_.size() / all_threads_, 1, kMostUnitsPerThread);
  if (stock_.empty() || hand.held >= hand.threads * per_thread) return std::nullopt;
  const std::uint64_t unit = stock_.front();
  stock_.pop_front();
  ++hand.held;
  return unit;
}

void Dealer::note_result(std::size_t rank) {
  --hands_.at(rank).held;
  hands_.at(rank).stalled = false;
  --unfinished_;
}

void Dealer::take_back(std::size_t rank, const std::vector<std::uint64_t>& units) {
  hands_.at(rank).held -= units.size();
  hands_.at(rank).stalled = true;
  stock_.insert(stock_.begin(), units.begin(), units.end());
}

}  // namespace isotype::survey
