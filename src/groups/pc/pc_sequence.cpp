#include "groups/pc/pc_sequence.hpp"

namespace isotype::groups {

PcRelations relations_among(const PcPresentation& group, std::span<const Element> generators,
                            std::span<const std::uint64_t> orders, const ElementMap& renumber) {
  PcRelations relations(orders);
  for (std::size_t j = 0; j < generators.size(); ++j) {
    relations.power(j) = renumber(group.power(generators[j], orders[j]));
    for (std::size_t i = 0; i < j; ++i) {
      const Element conjugate = group.conjugate(generators[j], generators[i]);
      if (conjugate != generators[j]) relations.conjugate(j, i) = renumber(conjugate);
    }
  }
  return relations;
}

PcSequence::PcSequence(const PcPresentation& group, std::vector<Element> generators)
    : group_(group), pcgs_(group), generators_(std::move(generators)) {
  for (const Element y : generators_) {
    pcgs_.insert(y);
    orders_.push_back(group.relations().relative_order(group.depth(y)));
  }
}

PcRelations PcSequence::relations() const {
  return relations_among(group_, generators_, orders_, [this](Element g) { return number(g); });
}

// A sift takes the generators by depth, so it tells the exponents only as long as that is their order here too.
Element PcSequence::number(Element member) const {
  std::vector<std::uint64_t> exponents(group_.relations().size());
  pcgs_.sift(member, exponents);
  Element number = 0;
  for (std::size_t k = 0; k < generators_.size(); ++k) {
    const std::size_t depth = group_.depth(generators_[k]);
    const std::uint64_t exponent = exponents[depth];
    number = number * orders_[k] + exponent;
    if (exponent == 0) continue;
    const bool came_first = group_.depth(member) == depth;
    member = pcgs_.divide(member, depth, exponent);
    if (!came_first) pcgs_.sift(member, exponents);
  }
  return number;
}

Element PcSequence::member(Element number) const {
  Element g = 0;
  for (std::size_t k = generators_.size(); k-- > 0; number /= orders_[k]) {
    g = group_.multiply(group_.power(generators_[k], number % orders_[k]), g);
  }
  return g;
}

}  // namespace isotype::groups
