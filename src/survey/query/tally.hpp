#pragma once

#include <algorithm>
#include <bit>
#include <numeric>

#include "support/memory.hpp"
#include "survey/store/numbering.hpp"

namespace isotype::survey {

/// Counts how often each key, a list of integers, is met. Entries are numbered as they first appear.
class Tally {
 public:
  void add(std::span<const std::uint64_t> key, std::uint64_t times = 1) {
    const std::size_t entry = keys_.number(key);
    if (entry == size()) {
      if (std::has_single_bit(entry))
        require_memory(16.0 * entry * (5 + key.size()), "counting so many distinct values");
      counts_.push_back(0);
    }
    counts_[entry] += times;
  }
  void add(std::uint64_t key, std::uint64_t times = 1) { add({&key, 1}, times); }

  /// As if the other's keys came now, with renumber(k, value) for the value in their place k.
  template <class Renumber>
  void add_all(const Tally& later, Renumber renumber) {
    std::vector<std::uint64_t> renumbered;
    for (std::size_t entry = 0; entry < later.size(); ++entry) {
      renumbered.clear();
      for (const std::uint64_t value : later.key(entry)) renumbered.push_back(renumber(renumbered.size(), value));
      add(renumbered, later.count(entry));
    }
  }

  std::size_t size() const { return counts_.size(); }
  std::span<const std::uint64_t> key(std::size_t entry) const { return keys_[entry]; }
  std::uint64_t count(std::size_t entry) const { return counts_[entry]; }

  std::vector<std::size_t> by_rising_key() const {
    return sorted(
        [this](std::size_t a, std::size_t b) { return std::ranges::lexicographical_compare(key(a), key(b)); });
  }
  /// Equal counts stay in the order of their first appearance.
  std::vector<std::size_t> by_falling_count() const {
    return sorted([this](std::size_t a, std::size_t b) { return counts_[a] > counts_[b]; });
  }

 private:
  template <class Less>
  std::vector<std::size_t> sorted(Less less) const {
    std::vector<std::size_t> entries(size());
    std::iota(entries.begin(), entries.end(), 0);
    std::stable_sort(entries.begin(), entries.end(), less);
    return entries;
  }

  Numbering<std::uint64_t> keys_;
  std::vector<std::uint64_t> counts_;
};

}  // namespace isotype::survey
