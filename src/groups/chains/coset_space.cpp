#include "groups/chains/coset_space.hpp"

#include <algorithm>

#include "groups/subgroups/natural_action.hpp"

namespace isotype::groups {

CosetSpace::CosetSpace(const FiniteGroup& group, ClosurePtr subgroup, std::span<const Element> generators,
                       const Run& run)
    : group_(group), subgroup_(std::move(subgroup)) {
  if (has_natural_action(group)) {
    std::vector<Permutation> images;
    for (const Element h : subgroup_->generators()) images.push_back(natural_image(group, h));
    orbit_names_ = natural_image(group, group.identity());
    for (const PointOrbit& orbit : point_orbits(images)) {
      for (const std::uint32_t point : orbit.points) orbit_names_[point] = orbit.points.front();
    }
  }
  const auto meet = [&](Element g) {
    std::vector<std::uint32_t>& alike = by_key_[key(g)];
    if (std::ranges::any_of(alike, [&](std::uint32_t coset) { return holds(coset, g); })) return;
    alike.push_back(size());
    members_.push_back(g);
    inverses_.push_back(group.inverse(g));
  };
  meet(group.identity());
  for (std::uint32_t next = 0; next < size(); ++next) {
    run.check_stop();
    for (const Element x : generators) meet(group.multiply(x, members_[next]));
  }
}

std::uint64_t CosetSpace::key(Element g) const {
  std::uint64_t hash = 0;
  if (orbit_names_.empty()) return hash;
  for (const std::uint32_t image : natural_image(group_, g)) hash = hash * 0x9e3779b97f4a7c15U + orbit_names_[image];
  return hash;
}

bool CosetSpace::holds(std::uint32_t coset, Element g) const {
  return subgroup_->contains(group_.multiply(inverses_[coset], g));
}

std::uint32_t CosetSpace::coset_of(Element g) const {
  const std::vector<std::uint32_t>& alike = by_key_.at(key(g));
  return *std::find_if(alike.begin(), alike.end() - 1, [&](std::uint32_t coset) { return holds(coset, g); });
}

Permutation CosetSpace::action(Element g) const {
  Permutation images;
  for (const Element t : members_) images.push_back(coset_of(group_.multiply(g, t)));
  return images;
}

std::vector<std::vector<std::uint32_t>> CosetSpace::orbits(std::span<const Element> generators) const {
  std::vector<Permutation> actions;
  for (const Element g : generators) actions.push_back(action(g));
  std::vector<std::vector<std::uint32_t>> orbits;
  for (PointOrbit& orbit : point_orbits(actions, size())) orbits.push_back(std::move(orbit.points));
  return orbits;
}

CarriedOrbit CosetSpace::orbit(std::uint32_t start, const Closure& acting, const Run& run) const {
  const auto image = [&](std::uint32_t coset, std::uint32_t x) {
    return coset_of(group_.multiply(acting.generators()[x], members_[coset]));
  };
  return carried_orbit(group_, acting.generators(), acting.order(), ActingSide::left, start, image, run);
}

}  // namespace isotype::groups
