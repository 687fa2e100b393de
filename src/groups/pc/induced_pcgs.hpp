#pragma once

#include "groups/pc/pc_presentation.hpp"

namespace isotype::groups {

/// A subgroup of a pc-group with prime relative orders, by at most one generator of each depth.
class InducedPcgs {
 public:
  /// The trivial subgroup. The presentation must outlive it.
  explicit InducedPcgs(const PcPresentation& presentation);

  /// The generator of this depth, or the identity.
  Element at(std::size_t depth) const { return slots_[depth].element; }
  /// The generators, by rising depth.
  std::vector<Element> generators() const;

  /// Divides generators out of g from the left, as far as that goes: the identity is left just if g is a member.
  /// Their exponents are written by depth, if asked for.
  Element sift(Element g, std::span<std::uint64_t> exponents = {}) const;

  /// at(depth)^-exponent g
  Element divide(Element g, std::size_t depth, std::uint64_t exponent) const {
    return presentation_->multiply(presentation_->power(slots_[depth].inverse, exponent), g);
  }

  /// Fills the free depth of g. The caller knows that the generators are again those of a subgroup.
  void insert(Element g);

  /// Becomes the subgroup that it generates with g.
  void close_with(Element g);

 private:
  struct Slot {
    Element element = 0;
    Element inverse = 0;
    /// Of the element's leading exponent, modulo the relative order.
    std::uint64_t lead_inverse = 0;
  };

  const PcPresentation* presentation_;
  std::vector<Slot> slots_;
};

}  // namespace isotype::groups
