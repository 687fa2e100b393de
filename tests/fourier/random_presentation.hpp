// Presentations as users bring them: on any pc generators, along a series that is seldom normal.
#pragma once

#include <random>

#include "groups/pc/pc_group.hpp"
#include "groups/pc/pc_sequence.hpp"

namespace isotype::fourier {

/// Whether x_i and x_(i+1) span a direct product over a normal G_(i+2), and so may change places.
inline bool may_swap(const groups::PcRelations& relations, std::size_t i) {
  const groups::Element next = relations.stride(i + 1);
  bool may = relations.power(i) < next && relations.conjugate(i + 1, i) / next == 1;
  for (std::size_t j = i + 2; j < relations.size(); ++j) may = may && relations.conjugate(j, i) < next;
  return may;
}

/// The same group after random moves. Each swaps a generator with the next one if it can, and else multiplies it
/// by an element below. The relative orders must be primes.
inline groups::GroupPtr random_presentation(groups::PcRelations relations, std::mt19937_64& random) {
  for (std::size_t move = 0; move < relations.size() * relations.size(); ++move) {
    const groups::PcPresentation group(relations);
    std::vector<groups::Element> generators(relations.strides().begin(), relations.strides().end());
    const std::size_t i = random() % (relations.size() - 1);
    if (may_swap(relations, i)) {
      std::swap(generators[i], generators[i + 1]);
    } else {
      generators[i] += random() % generators[i];
    }
    relations = groups::PcSequence(group, generators).relations();
  }
  return groups::make_pc_group(std::move(relations));
}

}  // namespace isotype::fourier
