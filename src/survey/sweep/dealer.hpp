#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

namespace isotype::survey {

/// Decides which rank does which unit. A rank holds a unit for each of its threads, and some more in reserve
/// so that it does not idle while the root writes. The reserve shrinks to nothing toward the end.
class Dealer {
 public:
  /// `threads` has each rank's count.
  Dealer(std::deque<std::uint64_t> units, const std::vector<std::uint64_t>& threads);

  /// A unit for the rank, if it has room for one and one is left.
  std::optional<std::uint64_t> deal(std::size_t rank);
  void note_result(std::size_t rank);
  /// The rank is busy with slow groups. It gets no reserve until its next result.
  void take_back(std::size_t rank, const std::vector<std::uint64_t>& units);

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
