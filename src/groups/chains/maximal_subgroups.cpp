#include "groups/chains/maximal_subgroups.hpp"

#include <algorithm>
#include <numeric>

#include "arithmetic/integers.hpp"
#include "groups/permutations/block_systems.hpp"
#include "groups/subgroups/natural_action.hpp"
#include "groups/subgroups/point_orbits.hpp"

namespace isotype::groups {
namespace {

constexpr std::size_t kMostOrbits = 8;
constexpr std::size_t kClimbs = 24;

}  // namespace

ClosurePtr maximal_above(const FiniteGroup& group, const Closure& whole, const CosetSpace& cosets, std::size_t climbs,
                         const Run& run) {
  std::vector<Permutation> actions;
  for (const Element x : whole.generators()) actions.push_back(cosets.action(x));
  auto suborbits = cosets.orbits(cosets.subgroup().generators());
  std::ranges::stable_sort(suborbits, {}, [](const auto& orbit) { return orbit.size(); });
  std::vector<Element> best;
  std::size_t least_index = SIZE_MAX;
  for (std::size_t start = 0; start < std::min(climbs, suborbits.size()); ++start) {
    Merger blocks(identity_permutation(cosets.size()));
    std::size_t index = cosets.size();
    std::vector<Element> generators = cosets.subgroup().generators();
    std::vector<bool> fails(cosets.size());
    for (std::size_t k = 0; k < suborbits.size(); ++k) {
      const std::uint32_t coset = blocks.least(suborbits[(start + k) % suborbits.size()].front());
      if (coset == 0 || fails[coset]) continue;
      run.check_stop();
      Merger coarser = blocks;
      const std::size_t merges = coarser.join_blocks(0, coset, actions, index - 1);
      fails[coset] = merges == index - 1;
      if (fails[coset]) continue;
      blocks = std::move(coarser);
      index -= merges;
      generators.push_back(cosets.member(coset));
    }
    if (index < least_index) std::tie(least_index, best) = std::pair(index, generators);
  }
  return generated_subgroup(group, best, run);
}

std::vector<ClosurePtr> normal_maximal_subgroups(const FiniteGroup& group, const Closure& whole, const Closure& derived,
                                                 const Run& run) {
  const auto with = [&](const Closure& subgroup, Element g) {
    std::vector<Element> generators = subgroup.generators();
    generators.push_back(g);
    return generated_subgroup(group, generators, run);
  };
  // Above this one the quotient is elementary abelian, of the least exponent.
  const auto prime = static_cast<std::int64_t>(arithmetic::prime_divisors(whole.order() / derived.order()).front());
  std::vector<Element> generators = derived.generators();
  for (const Element x : whole.generators()) generators.push_back(group.power(x, prime));
  const ClosurePtr base = generated_subgroup(group, generators, run);
  std::vector<Element> basis;
  for (ClosurePtr span = base; const Element x : whole.generators()) {
    if (span->contains(x)) continue;
    span = with(*span, x);
    basis.push_back(x);
  }
  std::vector<ClosurePtr> found;
  for (const Element left_out : basis) {
    generators = base->generators();
    std::ranges::remove_copy(basis, std::back_inserter(generators), left_out);
    found.push_back(generated_subgroup(group, generators, run));
  }
  return found;
}

std::vector<ClosurePtr> maximal_stabilizers(const FiniteGroup& group, const Closure& whole, const Run& run) {
  std::vector<ClosurePtr> found;
  if (has_natural_action(group)) {
    std::vector<Permutation> images;
    for (const Element x : whole.generators()) images.push_back(natural_image(group, x));
    for (PointOrbit& orbit : point_orbits(images)) {
      if (orbit.points.size() == 1 || found.size() == kMostOrbits) continue;
      found.push_back(point_stabilizer(group, whole.generators(), whole.order(), images, orbit, run));
    }
  } else {
    found.push_back(generated_subgroup(group, {}, run));
  }
  for (ClosurePtr& subgroup : found) {
    subgroup = maximal_above(group, whole, CosetSpace(group, subgroup, whole.generators(), run), kClimbs, run);
  }
  return found;
}

}  // namespace isotype::groups
