#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace isotype::survey {

/// Counts how often each key, a fixed number of integers, is met. Entries are numbered as they first appear.
class Tally {
 public:
  explicit Tally(std::size_t key_length = 1) : key_length_(key_length), slots_(16) {}

  void add(std::span<const std::uint64_t> key);
  void add(std::uint64_t key) { add({&key, 1}); }

  std::size_t size() const { return counts_.size(); }
  std::span<const std::uint64_t> key(std::size_t entry) const {
    return std::span(keys_).subspan(entry * key_length_, key_length_);
  }
  std::uint64_t count(std::size_t entry) const { return counts_[entry]; }

  std::vector<std::size_t> by_rising_key() const;
  /// Equal counts stay in the order of their first appearance.
  std::vector<std::size_t> by_falling_count() const;

 private:
  std::size_t& slot_of(std::span<const std::uint64_t> wanted);
  void grow();

  std::size_t key_length_;
  std::vector<std::uint64_t> keys_;
  std::vector<std::uint64_t> counts_;
  std::vector<std::size_t> slots_;  ///< Open addressing: an entry's number plus one, or 0 where free.
};

}  // namespace isotype::survey
