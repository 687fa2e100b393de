#include "rationality/listed_subgroups.hpp"

#include <algorithm>

#include "arithmetic/cyclotomic/abelian_field.hpp"
#include "groups/permutations/cycles.hpp"
#include "groups/permutations/relators.hpp"
#include "groups/permutations/sylow.hpp"
#include "groups/subgroups/natural_action.hpp"

namespace isotype::rationality {
namespace {

using groups::Permutation;
using representations::ConjugacyClass;

/// A p-subgroup that is not Sylow grows within its normalizer.
std::vector<Place> sylow_of_normalizer(const ListedSubgroup& within, Place g, std::uint64_t prime) {
  std::vector<Place> candidates =
      SubgroupCharacter(within.analysed(), std::array{g}).stabilizer(representations::all_places(within.listed()));
  const std::uint64_t order = arithmetic::prime_part(candidates.size(), prime);
  std::erase_if(candidates, [&](Place x) { return order % within.element_order(x) != 0; });
  SubgroupCharacter sylow = within.trivial();
  while (sylow.order() < order && candidates.size() > order) {
    const std::vector<Place> normalizer = sylow.stabilizer(candidates);
    const Place x = *std::ranges::find_if(normalizer, [&](Place y) { return !sylow.contains(y); });
    sylow.extend(sylow.step_towards(x, 0), 0);
  }
  return candidates.size() == order ? candidates : std::vector(sylow.members().begin(), sylow.members().end());
}

}  // namespace

ListedSubgroup::ListedSubgroup(groups::EmbeddedSubgroup subgroup, const CharacterTable& table, const ClassOf& class_of,
                               const Run& run)
    : subgroup_(std::move(subgroup)),
      listed_(*subgroup_.group, run),
      classes_(listed_, run),
      analysed_(listed_, classes_, table, run) {
  if (listed_.order() == table.order && classes_.all() == table.classes) {
    columns_ = groups::identity_permutation(table.size());
    return;
  }
  for (const ConjugacyClass& own : classes_.all()) columns_.push_back(class_of(subgroup_.embed(own.representative)));
  analysed_.fusion = columns_;
}

std::span<const SubgroupCharacter> ListedSubgroup::starts() {
  if (subgroup_.group->chief_series() != nullptr) return {};
  return (search_ ? *search_ : search_.emplace(analysed_)).starts();
}

ListedSubgroup& ListedSubgroups::list(const groups::Closure& subgroup) {
  return *listed_.emplace_back(std::make_unique<ListedSubgroup>(subgroup.as_group(), table_, class_of_, run_));
}

ListedSubgroup& ListedSubgroups::whole() {
  if (first_ != nullptr) return *first_;
  groups::EmbeddedSubgroup all{{groups::GroupPtr(), &group_}, [](Element g) { return g; }};
  first_ = listed_.emplace_back(std::make_unique<ListedSubgroup>(std::move(all), table_, class_of_, run_)).get();
  return *first_;
}

ListedSubgroup& ListedSubgroups::stabilizer() {
  if (first_ != nullptr) return *first_;
  const std::vector<std::uint64_t> orders = numbered_subgroups(group_);
  const std::uint64_t order =
      *std::ranges::find_if(orders, [](std::uint64_t n) { return n <= kLargestWholeOrder / 2; });
  const auto subgroup = groups::Closure::trivial({groups::GroupPtr(), &group_}, run_);
  for (std::minstd_rand random; subgroup->order() < order;) subgroup->include(random() % order);
  first_ = &list(*subgroup);
  return *first_;
}

std::vector<std::uint64_t> ListedSubgroups::conjugate_powers(const ConjugacyClass& own) const {
  const std::uint32_t column = class_of_(own.representative);
  arithmetic::Units powers = arithmetic::units_modulo(own.element_order);
  std::erase_if(powers, [&](std::uint64_t unit) {
    return unit == 1 || class_of_(group_.power(own.representative, static_cast<std::int64_t>(unit))) != column;
  });
  return powers;
}

// Two conjugates that reach the same leaf of the search differ by the quotient of their conjugators.
groups::ClosurePtr ListedSubgroups::above_by_search(const ConjugacyClass& own, std::uint64_t prime) {
  const Permutation g = natural_image(group_, own.representative);
  if (!space_) {
    groups::Subgroup all{{}, group_.order()};
    for (const Element x : group_.generators()) all.generators.push_back(natural_image(group_, x));
    space_.emplace(all, g.size());
  }
  groups::ConjugateSearch search(*space_);
  groups::Subgroup normalizer = search.explore(g, groups::CellRule::refined, run_).centralizer;
  groups::RandomElements random(space_->tree.top().group().generators, g.size());
  const auto leaf_of = [&](const Permutation& x, Permutation& way) {
    const Permutation by = random.next();
    groups::Fingerprint leaf = search.first_leaf(groups::permutation_conjugate(x, by), &way);
    way = groups::permutation_product(by, way);
    return leaf;
  };
  std::map<groups::Fingerprint, Permutation> ways;
  const std::vector<std::uint64_t> powers = conjugate_powers(own);
  for (const std::uint64_t exponent : powers) {
    Permutation way;
    auto met = ways.end();
    while (met == ways.end()) {
      run_.check_stop();
      const groups::Fingerprint leaf = leaf_of(g, way);
      ways.emplace(leaf, way);
      met = ways.find(leaf_of(groups::permutation_power(g, exponent), way));
    }
    normalizer.generators.push_back(groups::permutation_product(met->second, groups::permutation_inverse(way)));
  }
  normalizer.order *= powers.size() + 1;
  if (arithmetic::prime_part(normalizer.order, prime) * own.element_order > kLargestSubgroupOrder) return nullptr;
  std::vector<Element> generators{own.representative};
  for (const Permutation& x : sylow_subgroup(std::move(normalizer), g.size(), prime, run_).generators)
    generators.push_back(element_acting_as(group_, x).value());
  return generated_subgroup(group_, generators, run_);
}

/// The whole normalizer, by Schreier's lemma.
groups::ClosurePtr ListedSubgroups::above_by_orbit(const ConjugacyClass& own) {
  const std::vector<std::uint64_t> powers = conjugate_powers(own);
  const std::uint64_t order = group_.order() / own.size * (powers.size() + 1);
  if (std::max(order, own.size) > kLargestSubgroupOrder) return nullptr;
  const auto normalizer = std::shared_ptr(groups::Closure::trivial({groups::GroupPtr(), &group_}, run_));
  std::vector<Element> orbit{own.representative};
  std::unordered_map<Element, Element> carriers{{own.representative, group_.identity()}};
  for (const std::uint64_t exponent : powers)
    carriers.emplace(group_.power(own.representative, static_cast<std::int64_t>(exponent)), group_.identity());
  for (std::size_t k = 0; k < orbit.size() && normalizer->order() < order; ++k) {
    run_.check_stop();
    for (const Element x : group_.generators()) {
      const Element image = group_.multiply(group_.inverse(x), group_.multiply(orbit[k], x));
      const Element carrier = group_.multiply(carriers.at(orbit[k]), x);
      const auto [known, is_new] = carriers.emplace(image, carrier);
      if (!is_new) normalizer->include(group_.multiply(carrier, group_.inverse(known->second)));
      if (!is_new) continue;
      orbit.push_back(image);
      for (const std::uint64_t exponent : powers)
        carriers.emplace(group_.power(image, static_cast<std::int64_t>(exponent)), carrier);
    }
  }
  return normalizer;
}

const QuasiElementary* ListedSubgroups::quasi_elementary(std::uint32_t column, std::uint64_t prime) {
  const auto [known, is_new] = known_.try_emplace({column, prime});
  if (!is_new) return known->second ? &*known->second : nullptr;
  const ConjugacyClass& own = table_.classes[column];
  ListedSubgroup* within = nullptr;
  if (group_.order() <= kLargestWholeOrder) {
    within = &whole();
  } else if (const auto above = has_natural_action(group_) ? above_by_search(own, prime) : above_by_orbit(own)) {
    within = &list(*above);
  } else {
    return nullptr;
  }
  Place g = 0;
  while (within->column(g) != column || (within != first_ && within->element(g) != own.representative)) ++g;
  return &known->second.emplace(QuasiElementary{within, g, sylow_of_normalizer(*within, g, prime)});
}

std::size_t ListedSubgroups::hunting_grounds() const {
  return group_.order() <= kLargestWholeOrder ? 1 : 1 + table_.size() * table_.power_maps.size();
}

ListedSubgroup* ListedSubgroups::hunting_ground(std::size_t place) {
  if (place == 0) return group_.order() <= kLargestWholeOrder ? &whole() : &stabilizer();
  const auto column = static_cast<std::uint32_t>((place - 1) / table_.power_maps.size());
  const std::uint64_t prime = table_.power_maps[(place - 1) % table_.power_maps.size()].prime;
  const ConjugacyClass& own = table_.classes[column];
  const std::uint64_t at_least = own.element_order * arithmetic::prime_part(table_.order / own.size, prime);
  if (own.element_order % prime == 0 || at_least > 2 * kLargestWholeOrder) return nullptr;
  const QuasiElementary* found = quasi_elementary(column, prime);
  return found != nullptr ? found->within : nullptr;
}

}  // namespace isotype::rationality
