#include "groups/chains/small_actions.hpp"

#include <algorithm>
#include <numeric>
#include <random>

#include "arithmetic/integers.hpp"
#include "groups/chains/coset_space.hpp"
#include "groups/families/direct_product.hpp"
#include "groups/subgroups/natural_action.hpp"
#include "groups/subgroups/point_orbits.hpp"
#include "support/errors.hpp"

namespace isotype::groups {
namespace {

constexpr int kSubgroupsGrown = 4;
constexpr int kFailuresOfGrowth = 24;
constexpr std::uint64_t kSmallEnoughIndex = 16;

ActionImages images_under(FunctionRef<Permutation(Element)> action, const FiniteGroup& group,
                          std::span<const Element> elements) {
  ActionImages images;
  for (const Element x : group.generators()) images.generators.push_back(action(x));
  for (const Element g : elements) images.elements.push_back(action(g));
  return images;
}

/// Grows from a random element by others of prime-power order, as long as g stays outside.
ClosurePtr large_subgroup_without(const FiniteGroup& group, Element g, std::mt19937_64& random, const Run& run) {
  const std::vector<std::uint64_t> primes = arithmetic::prime_factors(group.order());
  ClosurePtr best = generated_subgroup(group, {}, run);
  for (int attempt = 0; attempt < kSubgroupsGrown && group.order() / best->order() > kSmallEnoughIndex; ++attempt) {
    ClosurePtr subgroup = generated_subgroup(group, std::vector<Element>{random() % group.order()}, run);
    if (subgroup->contains(g)) subgroup = generated_subgroup(group, {}, run);
    for (int failures = 0; failures < kFailuresOfGrowth; ++failures) {
      run.check_stop();
      const std::uint64_t prime = primes[random() % primes.size()];
      Element x = group.power(random() % group.order(), group.order() / arithmetic::prime_part(group.order(), prime));
      while (random() % 3 == 0) x = group.power(x, prime);
      if (subgroup->contains(x)) continue;
      std::vector<Element> generators = subgroup->generators();
      generators.push_back(x);
      if (ClosurePtr larger = generated_subgroup(group, generators, run); !larger->contains(g)) {
        subgroup = std::move(larger);
        failures = 0;
      }
    }
    if (subgroup->order() > best->order()) best = subgroup;
  }
  return best;
}

/// The factors' generators follow each other, and act trivially on the other factors' points.
std::vector<ActionImages> actions_of_factors(const DirectProduct& product, std::span<const Element> elements,
                                             std::size_t most_cosets, const Run& run) {
  std::vector<ActionImages> actions;
  std::size_t earlier = 0;
  for (Element stride = product.order(); const GroupPtr& factor : product.factors()) {
    stride /= factor->order();
    std::vector<Element> components;
    for (const Element g : elements) components.push_back(g / stride % factor->order());
    for (ActionImages& images : actions_faithful_on(*factor, components, most_cosets, run)) {
      const Permutation identity = identity_permutation(images.elements.front().size());
      images.generators.insert(images.generators.begin(), earlier, identity);
      images.generators.resize(product.generators().size(), identity);
      actions.push_back(std::move(images));
    }
    earlier += factor->generators().size();
  }
  return actions;
}

}  // namespace

std::vector<ActionImages> actions_faithful_on(const FiniteGroup& group, std::span<const Element> elements,
                                              std::size_t most_cosets, const Run& run) {
  if (has_natural_action(group))
    return {images_under([&](Element g) { return natural_image(group, g); }, group, elements)};
  if (const auto* product = dynamic_cast<const DirectProduct*>(&group))
    return actions_of_factors(*product, elements, most_cosets, run);
  std::vector<ActionImages> actions;
  std::mt19937_64 random;
  for (std::size_t k = 0; k < elements.size();) {
    std::uint64_t period = 1;
    for (const ActionImages& images : actions) {
      for (const PointOrbit& cycle : point_orbits({&images.elements[k], 1}))
        period = std::lcm(period, cycle.points.size());
    }
    const Element unseen = group.power(elements[k], period);
    if (unseen == group.identity()) {
      ++k;
      continue;
    }
    const ClosurePtr subgroup = large_subgroup_without(group, unseen, random, run);
    if (const std::uint64_t index = group.order() / subgroup->order(); index > most_cosets)
      fail<LimitError>("the least action that was found has {} points, and the limit is {}", index, most_cosets);
    const CosetSpace cosets(group, subgroup, group.generators(), run);
    const auto action = [&](Element g) {
      run.check_stop();
      return cosets.action(group.inverse(g));
    };
    actions.push_back(images_under(action, group, elements));
  }
  return actions;
}

}  // namespace isotype::groups
