#include "groups/listed/cayley_group.hpp"

#include "groups/listed/table_group.hpp"
#include "groups/pc/pc_presentation.hpp"

namespace isotype::groups {

CayleyGroup::CayleyGroup(const std::vector<std::vector<std::uint32_t>>& edges) : back_(edges), tree_(1) {
  for (std::uint32_t a = 0; a < edges.front().size(); ++a) {
    for (std::uint32_t g = 0; g < edges.size(); ++g) {
      back_[g][edges[g][a]] = a;
      if (a == 0) generators_.push_back(edges[g][a]);
      if (edges[g][a] == tree_.size()) tree_.push_back({a, g});
    }
  }
}

Element CayleyGroup::divide(Element a, Element b) const {
  for (; b != 0; b = tree_[b].parent) a = back_[tree_[b].generator][a];
  return a;
}

std::vector<std::string> CayleyGroup::generator_names() const { return numbered_names(generators_.size()); }

std::optional<ChiefSeries> CayleyGroup::search_chief_series() const { return chief_series_by_listing(*this); }

}  // namespace isotype::groups
