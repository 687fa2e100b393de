#pragma once

#include "groups/finite_group.hpp"
#include "groups/pc/pc_presentation.hpp"

namespace isotype::groups {

/// A group that is given by a pc-presentation.
class PcGroup : public FiniteGroup {
 public:
  /// Without names, the generators are g1, g2, ...
  explicit PcGroup(PcPresentation presentation, std::vector<std::string> names = {});

  const PcPresentation& presentation() const { return presentation_; }

  std::uint64_t order() const override { return presentation_.relations().order(); }
  Element multiply(Element a, Element b) const override { return presentation_.multiply(a, b); }
  Element inverse(Element a) const override { return presentation_.inverse(a); }
  std::vector<Element> generators() const override;
  std::vector<std::string> generator_names() const override { return names_; }
  std::string element_name(Element a) const override;

 private:
  std::optional<ChiefSeries> search_chief_series() const override;

  PcPresentation presentation_;
  std::vector<std::string> names_;
};

/// For relations that are known to be consistent.
GroupPtr make_pc_group(PcRelations relations, std::vector<std::string> names = {});

}  // namespace isotype::groups
