#include "survey/store/degree_patterns.hpp"

#include <algorithm>

#include "survey/store/hashing.hpp"

namespace isotype::survey {

void DegreePatterns::clear() {
  terms_.clear();
  offsets_.assign(1, 0);
  hashes_.clear();
  rebuild_slots(64);
  intern({});
}

void DegreePatterns::rebuild_slots(std::size_t count) {
  slots_.assign(count, 0);
  for (std::size_t pattern = 0; pattern < size(); ++pattern) {
    std::size_t slot = hashes_[pattern] & (count - 1);
    while (slots_[slot] != 0) {
      slot = (slot + 1) & (count - 1);
    }
    slots_[slot] = static_cast<std::uint32_t>(pattern + 1);
  }
}

std::uint64_t DegreePatterns::intern(std::span<const DegreeCount> terms) {
  const std::uint64_t hash = hash_text({reinterpret_cast<const char*>(terms.data()), terms.size_bytes()});
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = hash & mask;
  for (; slots_[slot] != 0; slot = (slot + 1) & mask) {
    if (std::ranges::equal((*this)[slots_[slot] - 1], terms)) return slots_[slot] - 1;
  }
  terms_.insert(terms_.end(), terms.begin(), terms.end());
  offsets_.push_back(terms_.size());
  hashes_.push_back(hash);
  slots_[slot] = static_cast<std::uint32_t>(size());
  if (2 * size() > slots_.size()) rebuild_slots(2 * slots_.size());
  return size() - 1;
}

void DegreePatterns::adopt(const DegreePatterns& source, std::span<std::uint64_t> numbers) {
  // The empty pattern is 0 in both tables, so for the others 0 can mean "not met yet".
  std::vector<std::uint64_t> renumbered(source.size(), 0);
  for (std::uint64_t& number : numbers) {
    if (number != 0 && renumbered[number] == 0) renumbered[number] = intern(source[number]);
    number = renumbered[number];
  }
}

std::string DegreePatterns::text(std::size_t pattern) const {
  std::string result;
  for (const DegreeCount& term : (*this)[pattern]) {
    result += (result.empty() ? "" : " ") + std::to_string(term.degree) + "^" + std::to_string(term.count);
  }
  return result;
}

}  // namespace isotype::survey
