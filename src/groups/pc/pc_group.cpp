#include "groups/pc/pc_group.hpp"

namespace isotype::groups {

PcGroup::PcGroup(PcPresentation presentation, std::vector<std::string> names)
    : presentation_(std::move(presentation)),
      names_(names.empty() ? numbered_names(presentation_.relations().size()) : std::move(names)) {}

std::vector<Element> PcGroup::generators() const {
  const auto strides = presentation_.relations().strides();
  return {strides.begin(), strides.end()};
}

std::string PcGroup::element_name(Element a) const { return format_word(presentation_.relations().word(a), names_); }

std::optional<ChiefSeries> PcGroup::search_chief_series() const { return find_chief_series(presentation_.relations()); }

GroupPtr make_pc_group(PcRelations relations, std::vector<std::string> names) {
  return std::make_shared<PcGroup>(PcPresentation(std::move(relations)), std::move(names));
}

}  // namespace isotype::groups
