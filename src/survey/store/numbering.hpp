// Small numbers for things that repeat: ten million groups have only some hundreds of degree patterns.
#pragma once

#include <isotype/survey.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "survey/store/hashing.hpp"

namespace isotype::survey {

/// Numbers distinct lists of items from 0, as they are first met.
template <class Item>
class Numbering {
 public:
  std::uint64_t number(std::span<const Item> key) {
    if (last_ < size() && has(last_, key)) return last_;
    const std::uint64_t hash = hash_of(key);
    std::size_t& slot = slots_[slot_of(key, hash)];
    if (slot != 0) return last_ = slot - 1;
    items_.insert(items_.end(), key.begin(), key.end());
    ends_.push_back(items_.size());
    hashes_.push_back(hash);
    slot = size();
    if (2 * size() > slots_.size()) {
      slots_.assign(2 * slots_.size(), 0);
      for (std::size_t k = 0; k < size(); ++k) slots_[slot_of((*this)[k], hashes_[k])] = k + 1;
    }
    return last_ = size() - 1;
  }

  bool contains(std::span<const Item> key) const { return slots_[slot_of(key, hash_of(key))] != 0; }
  std::size_t size() const { return hashes_.size(); }
  std::span<const Item> operator[](std::size_t k) const { return {items_.data() + ends_[k], ends_[k + 1] - ends_[k]}; }
  /// Depends on the items alone. Files store it.
  std::uint64_t hash(std::size_t k) const { return hashes_[k]; }

 private:
  static std::uint64_t hash_of(std::span<const Item> key) {
    return hash_text({reinterpret_cast<const char*>(key.data()), key.size_bytes()});
  }

  bool has(std::size_t k, std::span<const Item> key) const {
    return std::ranges::equal((*this)[k], key, [](Item a, Item b) { return a == b; });  // inlined, unlike memcmp
  }

  std::size_t slot_of(std::span<const Item> key, std::uint64_t hash) const {
    std::size_t slot = hash & (slots_.size() - 1);
    while (slots_[slot] != 0 && !has(slots_[slot] - 1, key)) slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  std::vector<Item> items_;
  std::vector<std::size_t> ends_{0};
  std::vector<std::uint64_t> hashes_;
  std::vector<std::size_t> slots_ = std::vector<std::size_t>(64);  ///< Open addressing: a number plus one, or 0.
  std::size_t last_ = 0;                                           ///< Neighbouring groups are often alike.
};

/// A cell of a column of patterns holds such a number. Pattern 0 is the empty one.
struct Patterns : Numbering<PatternTerm> {
  Patterns() { number({}); }

  /// Turns `numbers` of patterns in `source` into their numbers here.
  void adopt(const Patterns& source, std::span<std::uint64_t> numbers) {
    std::vector<std::uint64_t> renumbered(source.size(), 0);
    for (std::uint64_t& k : numbers) {
      if (k != 0 && renumbered[k] == 0) renumbered[k] = number(source[k]);
      k = renumbered[k];
    }
  }
};

}  // namespace isotype::survey
