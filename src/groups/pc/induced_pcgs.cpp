#include "groups/pc/induced_pcgs.hpp"

#include <algorithm>

#include "arithmetic/integers.hpp"

namespace isotype::groups {

InducedPcgs::InducedPcgs(const PcPresentation& presentation)
    : presentation_(&presentation), slots_(presentation.relations().size()) {}

std::vector<Element> InducedPcgs::generators() const {
  std::vector<Element> elements;
  for (const Slot& slot : slots_) {
    if (slot.element != 0) elements.push_back(slot.element);
  }
  return elements;
}

Element InducedPcgs::sift(Element g, std::span<std::uint64_t> exponents) const {
  const PcRelations& relations = presentation_->relations();
  std::fill(exponents.begin(), exponents.end(), 0);
  for (std::size_t depth = 0; g != 0; ++depth) {
    depth = presentation_->depth(g, depth);
    const Slot& slot = slots_[depth];
    if (slot.element == 0) break;
    const std::uint64_t exponent =
        arithmetic::multiply_mod(g / relations.stride(depth), slot.lead_inverse, relations.relative_order(depth));
    if (!exponents.empty()) exponents[depth] = exponent;
    g = divide(g, depth, exponent);
  }
  return g;
}

void InducedPcgs::insert(Element g) {
  const PcRelations& relations = presentation_->relations();
  const std::size_t depth = presentation_->depth(g);
  slots_[depth] = {g, presentation_->inverse(g),
                   arithmetic::inverse_mod(g / relations.stride(depth), relations.relative_order(depth))};
}

void InducedPcgs::close_with(Element g) {
  g = sift(g);
  if (g == 0) return;
  const std::vector<Element> others = generators();
  insert(g);
  close_with(presentation_->power(g, presentation_->relations().relative_order(presentation_->depth(g))));
  for (const Element other : others) close_with(presentation_->commutator(g, other));
}

}  // namespace isotype::groups
