#include "groups/listed/cayley_group.hpp"

#include "groups/listed/table_group.hpp"
#include "groups/pc/pc_presentation.hpp"
#include "groups/permutations/stabilizer_chain.hpp"

namespace isotype::groups {

CayleyGroup::CayleyGroup(const CayleyGraph& graph) : tree_(Listing(graph, graph.times_generator.front().size()).steps) {
  for (const Permutation& times : graph.times_generator) {
    generators_.push_back(times[0]);
    back_.push_back(permutation_inverse(times));
  }
}

Element CayleyGroup::divide(Element a, Element b) const {
  for (; b != 0; b = tree_[b].parent) a = back_[tree_[b].generator][a];
  return a;
}

std::vector<std::string> CayleyGroup::generator_names() const { return numbered_names(generators_.size()); }

std::optional<ChiefSeries> CayleyGroup::search_chief_series() const { return chief_series_by_listing(*this); }

}  // namespace isotype::groups
