#include "groups/pc/pc_relations.hpp"

#include <algorithm>

#include "arithmetic/integers.hpp"
#include "support/errors.hpp"

namespace isotype::groups {

void PcRelations::reset(std::span<const std::uint64_t> relative_orders) {
  const std::size_t n = relative_orders.size();
  strides_.resize(n);
  std::uint64_t below = 1;
  for (std::size_t i = n; i-- > 0;) {
    strides_[i] = below;
    const auto product = arithmetic::checked_product(below, relative_orders[i]);
    if (!product) fail<LimitError>("the group is too large: the limit is an order below 2^63");
    below = *product;
  }
  orders_.assign(relative_orders.begin(), relative_orders.end());
  right_sides_.assign(n * n, 0);
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = 0; i < j; ++i) conjugate(j, i) = strides_[j];
  }
}

Word PcRelations::word(Element g) const {
  Word letters;
  spell(g, letters);
  return letters;
}

void PcRelations::spell(Element g, Word& letters, std::size_t first) const {
  letters.clear();
  for (auto i = static_cast<std::uint32_t>(first); g != 0; ++i) {
    if (g < strides_[i]) continue;
    letters.push_back({i, static_cast<std::int64_t>(g / strides_[i])});
    g %= strides_[i];
  }
}

std::size_t PcRelations::first_shared_generator(const PcRelations& other) const {
  std::size_t i = size();
  if (orders_ != other.orders_) return i;
  const auto row = [&](const PcRelations& relations) { return relations.right_sides_.begin() + (i - 1) * size(); };
  while (i > 0 && std::equal(row(*this), row(*this) + i, row(other))) --i;
  return i;
}

bool PcRelations::is_chief() const {
  for (std::size_t j = 0; j < size(); ++j) {
    if (orders_[j] > 3 && !arithmetic::is_prime(orders_[j])) return false;
    Element largest = 0;
    for (std::size_t i = 0; i < j; ++i) largest = std::max(largest, conjugate(j, i));
    if (largest >= orders_[j] * strides_[j]) return false;
  }
  return true;
}

}  // namespace isotype::groups
