#include "groups/pc/table_collector.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "support/errors.hpp"

namespace isotype::groups {
namespace {

// Division by multiplication is exact while number * stride < 2^63.
constexpr unsigned kReciprocalBits = 63;

std::uint32_t leading_digit(std::uint32_t number, std::uint64_t reciprocal) {
  return static_cast<std::uint32_t>(static_cast<__uint128_t>(std::uint64_t{number} << 1) * reciprocal >> 64);
}

/// How many tables of the length of G_i the generator x_i needs: for its action, and for its power.
std::size_t table_count(const PcRelations& relations, std::size_t i) {
  if (relations.power(i) != 0) return 2;
  for (std::size_t j = i + 1; j < relations.size(); ++j) {
    if (relations.conjugate(j, i) != relations.stride(j)) return 1;
  }
  return 0;
}

}  // namespace

void TableCollector::reset(const PcRelations& relations) {
  if (relations.order() > kLargestOrder) {
    fail<LimitError>("the order {} is beyond the limit of {} for collection by tables", relations.order(),
                     kLargestOrder);
  }
  refer_to(relations);
  steps_.resize(relations.size());
  is_binary_ = relations.order() == std::uint64_t{1} << relations.size();
  std::size_t entries = 0;
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    entries += table_count(relations, i) * relations.relative_order(i) * relations.stride(i);
  }
  if (entries > tables_.capacity()) require_memory(4.0 * static_cast<double>(entries), "the collector's table");
  tables_.reset(entries);

  std::uint32_t* table = tables_.data();
  for (std::size_t i = steps_.size(); i-- > 0;) {
    const auto order = static_cast<std::uint32_t>(relations.relative_order(i));
    const auto stride = static_cast<std::uint32_t>(relations.stride(i));
    const std::size_t count = table_count(relations, i);
    steps_[i] = {order, stride, (std::uint64_t{1} << kReciprocalBits) / stride + 1, count > 0 ? table : nullptr,
                 count > 1 ? order * stride : 0};
    if (count > 0) tabulate_action(i, table);
    if (count > 1) tabulate_carry(i, table);
    table += count * order * stride;
  }
}

template <bool kIsBinary>
inline std::uint32_t TableCollector::Step::advance(std::uint32_t& a, std::uint32_t& b) const {
  const std::uint32_t head_of_a = kIsBinary ? a & stride : leading_digit(a, reciprocal) * stride;
  const std::uint32_t head_of_b = kIsBinary ? b & stride : leading_digit(b, reciprocal) * stride;
  // A mask, since a branch on the carry would be a toss of a coin. In binary one bit of it is enough.
  const std::uint32_t length = kIsBinary ? 2 * stride : order * stride;
  const std::uint32_t carry =
      kIsBinary ? 2 * (a & head_of_b) : 0U - static_cast<std::uint32_t>(head_of_a + head_of_b >= length);
  a = kIsBinary ? a & (stride - 1) : a - head_of_a;
  b -= head_of_b;
  if (table != nullptr) a = table[(carry_offset & carry) + head_of_b + a];
  return kIsBinary ? head_of_a ^ head_of_b : head_of_a + head_of_b - (length & carry);
}

inline std::uint32_t TableCollector::collect(std::uint32_t a, std::uint32_t b, std::size_t first,
                                             std::size_t depth) const {
  const std::span steps(steps_.data() + first, depth - first);
  std::uint32_t product = 0;
  if (is_binary_) {
    for (const Step& step : steps) product += step.advance<true>(a, b);
  } else {
    for (const Step& step : steps) product += step.advance<false>(a, b);
  }
  return product;
}

/// One product is a chain of look-ups that each wait for the last. Those of a batch overlap.
void TableCollector::multiply_each(std::span<const ElementPair> pairs, Element* products) const {
  constexpr std::size_t kBatch = 64;
  for (std::size_t start = 0; start < pairs.size(); start += kBatch) {
    const std::size_t count = std::min(kBatch, pairs.size() - start);
    std::array<std::uint32_t, kBatch> left;
    std::array<std::uint32_t, kBatch> right;
    std::array<std::uint32_t, kBatch> product{};
    for (std::size_t k = 0; k < count; ++k) {
      left[k] = static_cast<std::uint32_t>(pairs[start + k].left);
      right[k] = static_cast<std::uint32_t>(pairs[start + k].right);
    }
    for (const Step step : steps_) {
      if (is_binary_) {
        for (std::size_t k = 0; k < count; ++k) product[k] += step.advance<true>(left[k], right[k]);
      } else {
        for (std::size_t k = 0; k < count; ++k) product[k] += step.advance<false>(left[k], right[k]);
      }
    }
    std::copy_n(product.begin(), count, products + start);
  }
}

Element TableCollector::multiply_to(Element a, Element b, std::size_t depth) const {
  return collect(static_cast<std::uint32_t>(a), static_cast<std::uint32_t>(b), 0, depth);
}

void TableCollector::tabulate_action(std::size_t i, std::uint32_t* table) const {
  const std::uint32_t size = steps_[i].stride;
  std::iota(table, table + size, 0);
  std::uint32_t* image = table + size;
  image[0] = 0;
  for (std::size_t j = steps_.size() - 1; j > i; --j) {
    // An element whose normal form starts with x_j is x_j times the one whose number is less by the stride.
    const std::uint32_t stride = steps_[j].stride;
    const std::uint32_t end = steps_[j].order * stride;
    const auto generator_image = static_cast<std::uint32_t>(relations().conjugate(j, i));
    for (std::uint32_t h = stride; h < end; ++h) {
      const std::uint32_t rest = image[h - stride];
      const bool is_normal_form = generator_image == stride && stride + rest < end;
      image[h] = is_normal_form ? stride + rest : collect(generator_image, rest, i + 1, steps_.size());
    }
  }
  for (std::uint32_t place = 2 * size; place < steps_[i].order * size; ++place) {
    table[place] = image[table[place - size]];
  }
}

void TableCollector::tabulate_carry(std::size_t i, std::uint32_t* table) const {
  const Step& step = steps_[i];
  const auto power = static_cast<std::uint32_t>(relations().power(i));
  std::uint32_t* carried = table + step.carry_offset;
  for (std::uint32_t h = 0; h < step.stride; ++h) carried[h] = collect(power, h, i + 1, steps_.size());
  for (std::uint32_t place = step.stride; place < step.carry_offset; ++place) carried[place] = carried[table[place]];
}

}  // namespace isotype::groups
