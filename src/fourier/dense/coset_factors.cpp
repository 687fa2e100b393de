#include "fourier/dense/coset_factors.hpp"

#include <algorithm>
#include <span>

#include "arithmetic/integers.hpp"

namespace isotype::fourier {
namespace {

using groups::Element;
using groups::FiniteGroup;

/// A subgroup, listed by products from the left.
struct ListedSubgroup : groups::Listing {
  ListedSubgroup(const FiniteGroup& group, const std::vector<Element>& generating)
      : Listing(group.order(), group.identity(), generating.size(),
                [&](Element x, std::size_t s) { return group.multiply(generating[s], x); }),
        generators(generating) {}

  std::vector<Element> generators;
};

std::uint64_t matrices_stored(const FiniteGroup& group, std::uint64_t subgroup_order) {
  return subgroup_order + group.order() / subgroup_order;
}

/// The least k >= 1 with x^k in the subgroup.
std::uint64_t order_modulo(const FiniteGroup& group, const ListedSubgroup& subgroup, Element x) {
  std::uint64_t order = 1;
  for (Element power = x; !subgroup.contains(power); power = group.multiply(power, x)) ++order;
  return order;
}

bool normalizes(const FiniteGroup& group, const ListedSubgroup& subgroup, Element x) {
  const Element inverse = group.inverse(x);
  return std::ranges::all_of(subgroup.generators, [&](Element generator) {
    return subgroup.contains(group.multiply(group.multiply(inverse, generator), x));
  });
}

/// Adjoins an element that normalizes the subgroup and has order `prime` modulo it, if there is one.
bool extend_by(const FiniteGroup& group, ListedSubgroup& subgroup, std::uint64_t prime) {
  if (group.order() / subgroup.size() % prime != 0) return false;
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
    const std::uint64_t order = subgroup.size();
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
    if (matrices_stored(group, other.size()) < matrices_stored(group, best.size())) {
      best = std::move(other);
    }
  }
  return best;
}

}  // namespace

CosetFactors factor_into_cosets(const FiniteGroup& group) {
  const ListedSubgroup whole(group, group.generators());
  const ListedSubgroup subgroup = balanced_subgroup(group);
  CosetFactors factors{{}, subgroup.steps, {{0, 0}}, {subgroup.members.begin(), subgroup.members.end()}};
  for (const Element x : subgroup.generators)
    std::ranges::reverse(factors.subgroup_generators.emplace_back(whole.word(x)));

  std::vector<bool> covered(group.order());
  for (const Element h : subgroup.members) covered[h] = true;
  for (std::uint32_t parent = 0; parent < factors.transversal.size(); ++parent) {
    for (std::uint32_t generator = 0; generator < whole.generators.size(); ++generator) {
      const Element t = group.multiply(whole.generators[generator], factors.elements[parent * subgroup.size()]);
      if (covered[t]) continue;
      factors.transversal.push_back({parent, generator});
      for (const Element h : subgroup.members) covered[factors.elements.emplace_back(group.multiply(t, h))] = true;
    }
  }
  return factors;
}

}  // namespace isotype::fourier
