#include "groups/subgroups/natural_action.hpp"

#include <algorithm>

#include "groups/families/direct_product.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "groups/subgroups/point_orbits.hpp"

namespace isotype::groups {
namespace {

/// The factors that are no products themselves. An element's digits are its components in them, the last fastest.
std::vector<const PermutationGroup*> acting_factors(const FiniteGroup& group) {
  const auto* product = dynamic_cast<const DirectProduct*>(&group);
  if (product == nullptr) return {dynamic_cast<const PermutationGroup*>(&group)};
  std::vector<const PermutationGroup*> factors;
  for (const GroupPtr& factor : product->factors()) std::ranges::copy(acting_factors(*factor), back_inserter(factors));
  return factors;
}

}  // namespace

bool has_natural_action(const FiniteGroup& group) { return std::ranges::count(acting_factors(group), nullptr) == 0; }

Permutation natural_image(const FiniteGroup& group, Element g) {
  Permutation images;
  Element stride = group.order();
  for (const PermutationGroup* factor : acting_factors(group)) {
    stride /= factor->order();
    const auto first = static_cast<std::uint32_t>(images.size());
    for (const std::uint32_t image : factor->permutation(g / stride % factor->order())) images.push_back(first + image);
  }
  return images;
}

std::optional<Element> element_acting_as(const FiniteGroup& group, const Permutation& images) {
  Element g = 0;
  std::size_t first = 0;
  for (const PermutationGroup* factor : acting_factors(group)) {
    Permutation part;
    for (std::size_t point = first; point < std::min(images.size(), first + factor->degree()); ++point) {
      if (images[point] < first || images[point] >= first + factor->degree()) return std::nullopt;
      part.push_back(static_cast<std::uint32_t>(images[point] - first));
    }
    const std::optional<Element> component = factor->number_of(part);
    if (!component) return std::nullopt;
    g = g * factor->order() + *component;
    first += factor->degree();
  }
  for (; first < images.size(); ++first) {
    if (images[first] != first) return std::nullopt;
  }
  return g;
}

std::uint32_t first_point_of(const FiniteGroup& group) { return acting_factors(group).front()->first_point(); }

std::vector<std::vector<std::uint32_t>> natural_orbits(const FiniteGroup& group) {
  std::vector<Permutation> images;
  for (const Element generator : group.generators()) images.push_back(natural_image(group, generator));
  std::vector<std::vector<std::uint32_t>> orbits;
  for (PointOrbit& orbit : point_orbits(images)) {
    for (std::uint32_t& point : orbit.points) point += first_point_of(group);
    std::ranges::sort(orbit.points);
    if (orbit.points.size() > 1) orbits.push_back(std::move(orbit.points));
  }
  return orbits;
}

}  // namespace isotype::groups
