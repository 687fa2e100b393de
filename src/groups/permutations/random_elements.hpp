#pragma once

#include <algorithm>
#include <random>

#include "groups/permutations/stabilizer_chain.hpp"

namespace isotype::groups {

/// Nearly uniform elements of a permutation group, by product replacement with an accumulator (Celler, Leedham-Green,
/// Murray, Niemeyer and O'Brien 1995). Nothing may rest on their distribution but the time.
class RandomElements {
 public:
  RandomElements(std::span<const Permutation> generators, std::size_t degree)
      : slots_(generators.begin(), generators.end()), product_(identity_permutation(degree)) {
    slots_.resize(std::max(slots_.size() + 1, kLeastSlots), product_);
    for (std::size_t step = 0; step < kStepsPerSlot * slots_.size(); ++step) next();
  }

  /// Two products. The result lasts until the next call.
  const Permutation& next() {
    const std::size_t place = random_() % slots_.size();
    const Permutation& factor = slots_[(place + 1 + random_() % (slots_.size() - 1)) % slots_.size()];
    Permutation& slot = slots_[place];
    for (std::uint32_t& image : slot) image = factor[image];
    for (std::uint32_t& image : product_) image = slot[image];
    return product_;
  }

  /// They generate the group.
  std::span<const Permutation> slots() const { return slots_; }

 private:
  static constexpr std::size_t kLeastSlots = 6;
  static constexpr std::size_t kStepsPerSlot = 4;

  std::minstd_rand random_;
  std::vector<Permutation> slots_;
  Permutation product_;
};

}  // namespace isotype::groups
