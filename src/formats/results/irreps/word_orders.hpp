// A group may be far too large for its Cayley graph. In its place, /word_orders has the orders of some fixed words.
#pragma once

#include "arithmetic/integers.hpp"
#include "formats/hdf5/hdf5.hpp"
#include "groups/finite_group.hpp"

namespace isotype::formats {

void write_word_orders(Hdf5File& file, const groups::FiniteGroup& group);
bool has_word_orders_of(const Hdf5File& file, const groups::FiniteGroup& group);

/// Each word is the one before it times a generator.
struct OrderedWord {
  std::size_t generator;
  std::uint64_t order;
};
/// Throws DamagedFile if they do not fit the generators.
std::vector<OrderedWord> read_word_orders(const Hdf5File& file);

/// Whether each word's order kills its matrix.
template <class Matrix, class IsUnit>
bool keeps_orders(std::span<const OrderedWord> words, const std::vector<Matrix>& generators, IsUnit is_unit) {
  std::optional<Matrix> product;
  return std::ranges::all_of(words, [&](const OrderedWord& word) {
    product = product ? *product * generators[word.generator] : generators[word.generator];
    return is_unit(arithmetic::power_by_squaring(*product, word.order, std::multiplies()));
  });
}

}  // namespace isotype::formats
