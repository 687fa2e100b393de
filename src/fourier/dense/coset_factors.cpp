#include "fourier/dense/coset_factors.hpp"

#include <algorithm>
#include <span>

#include "arithmetic/integers.hpp"

namespace isotype::fourier {
namespace {

using groups::Element;
using groups::FiniteGroup;

/// The members of a subgroup, breadth first from the identity.
struct ListedSubgroup {
  std::vector<Element> generators;
  std::vector<Element> members;
  std::vector<CosetFactors::Step> steps;
  std::vector<bool> holds;

  ListedSubgroup(const FiniteGroup& group, std::vector<Element> generating)
      : generators(std::move(generating)), members{group.identity()}, steps(1), holds(group.order()) {
    holds[group.identity()] = true;
    for (std::uint32_t parent = 0; parent < members.size(); ++parent) {
      for (std::uint32_t generator = 0; generator < generators.size(); ++generator) {
        const Element member = group.multiply(generators[generator], members[parent]);
        if (holds[member]) continue;
        holds[member] = true;
        members.push_back(member);
        steps.push_back({parent, generator});
      }
    }
  }
};

std::uint64_t matrices_stored(const FiniteGroup& group, std::uint64_t subgroup_order) {
  return subgroup_order + group.order() / subgroup_order;
}

/// The least k >= 1 with x^k in the subgroup.
std::uint64_t order_modulo(const FiniteGroup& group, const ListedSubgroup& subgroup, Element x) {
  std::uint64_t order = 1;
  for (Element power = x; !subgroup.holds[power]; power = group.multiply(power, x)) ++order;
  return order;
}

bool normalizes(const FiniteGroup& group, const ListedSubgroup& subgroup, Element x) {
  const Element inverse = group.inverse(x);
  return std::ranges::all_of(subgroup.generators, [&](Element generator) {
    return subgroup.holds[group.multiply(group.multiply(inverse, generator), x)];
  });
}

/// Adjoins an element that normalizes the subgroup and has order `prime` modulo it, if there is one.
bool extend_by(const FiniteGroup& group, ListedSubgroup& subgroup, std::uint64_t prime) {
  if (group.order() / subgroup.members.size() % prime != 0) return false;
  for (Element x = 0; x < group.order(); ++x) {
    if (!normalizes(group, subgroup, x)) continue;
    const std::uint64_t order = order_modulo(group, subgroup, x);
    if (order % prime != 0) continue;
    subgroup.generators.push_back(group.power(x, static_cast<std::int64_t>(order / prime)));
    subgroup = ListedSubgroup(group, subgroup.generators);
    return true;
  }
  return false;
}

/// Through a Sylow subgroup for `first_prime`, whose normalizer tends to be large, and on by the other primes.
ListedSubgroup climb(const FiniteGroup& group, std::uint64_t first_prime, std::vector<std::uint64_t> primes) {
  ListedSubgroup subgroup(group, {});
  const auto grows_by = [&](std::uint64_t prime) {
    const std::uint64_t order = subgroup.members.size();
    return matrices_stored(group, order * prime) < matrices_stored(group, order) && extend_by(group, subgroup, prime);
  };
  std::iter_swap(primes.begin(), std::ranges::find(primes, first_prime));
  while (std::ranges::any_of(primes, grows_by)) continue;
  return subgroup;
}

ListedSubgroup balanced_subgroup(const FiniteGroup& group) {
  const std::vector<std::uint64_t> primes = arithmetic::prime_divisors(group.order());
  ListedSubgroup best(group, {});
  for (const std::uint64_t prime : primes) {
    ListedSubgroup other = climb(group, prime, primes);
    if (matrices_stored(group, other.members.size()) < matrices_stored(group, best.members.size())) {
      best = std::move(other);
    }
  }
  return best;
}

std::vector<std::uint32_t> shortest_word(const ListedSubgroup& whole, Element x) {
  std::vector<std::uint32_t> word;
  auto place = static_cast<std::size_t>(std::ranges::find(whole.members, x) - whole.members.begin());
  for (; place != 0; place = whole.steps[place].parent) word.push_back(whole.steps[place].generator);
  return word;
}

}  // namespace

CosetFactors factor_into_cosets(const FiniteGroup& group) {
  const ListedSubgroup whole(group, group.generators());
  const ListedSubgroup subgroup = balanced_subgroup(group);
  CosetFactors factors{{}, subgroup.steps, {{0, 0}}, subgroup.members};
  for (const Element x : subgroup.generators) factors.subgroup_generators.push_back(shortest_word(whole, x));

  std::vector<bool> covered = subgroup.holds;
  for (std::uint32_t parent = 0; parent < factors.transversal.size(); ++parent) {
    for (std::uint32_t generator = 0; generator < whole.generators.size(); ++generator) {
      const Element t = group.multiply(whole.generators[generator], factors.elements[parent * subgroup.members.size()]);
      if (covered[t]) continue;
      factors.transversal.push_back({parent, generator});
      for (const Element h : subgroup.members) covered[factors.elements.emplace_back(group.multiply(t, h))] = true;
    }
  }
  return factors;
}

}  // namespace isotype::fourier
