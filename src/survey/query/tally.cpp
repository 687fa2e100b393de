#include "survey/query/tally.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "support/memory.hpp"

namespace isotype::survey {

std::size_t& Tally::slot_of(std::span<const std::uint64_t> wanted) {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;  // Fibonacci hashing: the top bits are the best
  std::uint64_t hash = 0;
  for (const std::uint64_t part : wanted) hash = (std::rotl(hash, 23) + part) * kGoldenRatio;
  const std::size_t last = slots_.size() - 1;
  std::size_t slot = hash >> std::countl_zero(last);
  const auto same = [](std::uint64_t a, std::uint64_t b) { return a == b; };  // inlined, unlike memcmp
  while (slots_[slot] != 0 && !std::ranges::equal(key(slots_[slot] - 1), wanted, same)) slot = (slot + 1) & last;
  return slots_[slot];
}

void Tally::add(std::span<const std::uint64_t> key) {
  std::size_t& slot = slot_of(key);
  if (slot != 0) {
    ++counts_[slot - 1];
    return;
  }
  keys_.insert(keys_.end(), key.begin(), key.end());
  counts_.push_back(1);
  slot = size();
  if (2 * size() > slots_.size()) grow();
}

void Tally::grow() {
  const std::size_t slots = 2 * slots_.size();
  require_memory(slots * (2 + key_length_) * sizeof(std::uint64_t), "counting so many distinct values");
  slots_.assign(slots, 0);
  for (std::size_t entry = 0; entry < size(); ++entry) slot_of(key(entry)) = entry + 1;
}

std::vector<std::size_t> Tally::by_rising_key() const {
  std::vector<std::size_t> entries(size());
  std::iota(entries.begin(), entries.end(), 0);
  std::ranges::sort(
      entries, [this](std::size_t a, std::size_t b) { return std::ranges::lexicographical_compare(key(a), key(b)); });
  return entries;
}

std::vector<std::size_t> Tally::by_falling_count() const {
  std::vector<std::size_t> entries(size());
  std::iota(entries.begin(), entries.end(), 0);
  std::ranges::stable_sort(entries, [this](std::size_t a, std::size_t b) { return counts_[a] > counts_[b]; });
  return entries;
}

}  // namespace isotype::survey
