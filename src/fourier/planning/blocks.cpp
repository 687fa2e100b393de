#include "fourier/planning/blocks.hpp"

#include <algorithm>

#include "support/errors.hpp"

namespace isotype::fourier {

BlockLayout::BlockLayout(std::span<const std::uint32_t> degrees) {
  for (const std::uint32_t degree : degrees) append(degree, 1);
}

void BlockLayout::append(std::uint32_t degree, std::size_t count) {
  if (stretches_.empty() || stretches_.back().degree != degree)
    stretches_.push_back({degree, this->count(), 0, length_});
  stretches_.back().count += count;
  length_ += count * degree * degree;
}

std::vector<std::uint32_t> BlockLayout::degrees() const {
  std::vector<std::uint32_t> all;
  all.reserve(count());
  for (const Stretch& stretch : stretches_) all.insert(all.end(), stretch.count, stretch.degree);
  return all;
}

auto BlockLayout::stretch_of(std::size_t block) const -> const Stretch& {
  if (block >= count()) fail("there is no irreducible {}; they are numbered 0 to {}", block, count() - 1);
  return *std::prev(std::ranges::upper_bound(stretches_, block, {}, &Stretch::first));
}

std::uint64_t BlockLayout::offset(std::size_t block) const {
  if (block == count()) return length_;
  const Stretch& stretch = stretch_of(block);
  return stretch.offset + (block - stretch.first) * stretch.degree * stretch.degree;
}

std::size_t batch_size(std::size_t length, std::uint64_t order) {
  if (length == order) return 1;
  if (length % order != 0) {
    fail("the signal has {} values, but the group has order {}; give that many, or a multiple for a batch", length,
         order);
  }
  return length / order;
}

std::size_t batch_size(std::size_t input, std::size_t output, std::uint64_t order) {
  const std::size_t batch = batch_size(input, order);
  if (output != input) fail("the output has room for {} values, but the result has {}", output, input);
  return batch;
}

std::size_t batch_size(std::size_t a, std::size_t b, std::size_t products, std::uint64_t order) {
  const std::size_t first = batch_size(a, order);
  const std::size_t second = batch_size(b, order);
  if (first != second && first != 1 && second != 1) {
    fail("the factors are batches of {} and {} signals; give equally many, or one signal as either", first, second);
  }
  return batch_size(first == 1 ? b : a, products, order);
}

}  // namespace isotype::fourier
