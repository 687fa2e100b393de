#include "groups/pc/pc_multiplier.hpp"

#include "arithmetic/integers.hpp"

namespace isotype::groups {

void PcMultiplier::multiply_each(std::span<const ElementPair> pairs, Element* products) const {
  for (const ElementPair& pair : pairs) *products++ = multiply(pair.left, pair.right);
}

Element PcMultiplier::power(Element a, std::uint64_t exponent) const {
  if (exponent == 0) return 0;
  return arithmetic::power_by_squaring(a, exponent, [this](Element x, Element y) { return multiply(x, y); });
}

Element PcMultiplier::inverse(Element a) const {
  // Each factor clears the leading digit of a, and the factors stand in normal form.
  Element result = 0;
  for (std::size_t i = 0; a != 0; ++i) {
    const Element stride = relations_->stride(i);
    if (a < stride) continue;
    const Element factor = (relations_->relative_order(i) - a / stride) * stride;
    a = multiply(a, factor);
    result += factor;
  }
  return result;
}

std::uint64_t PcMultiplier::element_order(Element a) const {
  std::uint64_t order = 1;
  for (std::size_t i = 0; a != 0; ++i) {
    if (a < relations_->stride(i)) continue;
    order *= relations_->relative_order(i);
    a = power(a, relations_->relative_order(i));
  }
  return order;
}

}  // namespace isotype::groups
