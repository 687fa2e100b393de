#pragma once

#include "groups/pc/chief_series.hpp"
#include "groups/pc/induced_pcgs.hpp"

namespace isotype::groups {

/// The relations among new pc generators with these relative orders. `renumber` takes an old number to the new one.
PcRelations relations_among(const PcPresentation& group, std::span<const Element> generators,
                            std::span<const std::uint64_t> orders, const ElementMap& renumber);

/// Other pc generators y_0, y_1, ... for a pc-group with prime relative orders, or for a subgroup of it. Each tail of
/// them is an induced pcgs, in some order, of a subgroup that is normal in the one before.
class PcSequence {
 public:
  /// The presentation must outlive it.
  PcSequence(const PcPresentation& group, std::vector<Element> generators);

  PcRelations relations() const;
  /// The number of a member in relations(), and back.
  Element number(Element member) const;
  Element member(Element number) const;

 private:
  const PcPresentation& group_;
  InducedPcgs pcgs_;
  std::vector<Element> generators_;
  std::vector<std::uint64_t> orders_;
};

}  // namespace isotype::groups
