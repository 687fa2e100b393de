#include "groups/pc/soluble_tower.hpp"

#include <algorithm>

#include "arithmetic/integers.hpp"

namespace isotype::groups {
namespace {

class TowerBuilder {
 public:
  TowerBuilder(const FiniteGroup& group, SolubleTower& tower)
      : group_(group),
        tower_(tower),
        generators_(group.generators()),
        prime_factors_(arithmetic::prime_factors(group.order())) {}

  /// False if the group is not soluble.
  bool build() {
    return std::ranges::all_of(generators_, [&](Element generator) { return include_normal_closure(generator, 0); });
  }

  /// Numbered from the top.
  PcRelations relations() const {
    const std::vector<Step> steps(steps_.rbegin(), steps_.rend());
    std::vector<std::uint64_t> orders(steps.size());
    std::ranges::transform(steps, orders.begin(), &Step::prime);
    PcRelations relations(orders);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      relations.power(i) = tower_.to_pc(power(steps[i].generator, steps[i].prime));
      for (std::size_t j = i + 1; j < steps.size(); ++j)
        relations.conjugate(j, i) = tower_.to_pc(conjugate(steps[j].generator, steps[i].generator));
    }
    return relations;
  }

 private:
  struct Step {
    Element generator;
    std::uint64_t prime;
  };

  Element power(Element g, std::uint64_t exponent) const {
    return group_.power(g, static_cast<std::int64_t>(exponent));
  }
  Element conjugate(Element g, Element by) const { return group_.multiply(group_.inverse(by), group_.multiply(g, by)); }
  Element commutator(Element a, Element b) const { return group_.multiply(group_.inverse(a), conjugate(a, b)); }

  /// The top of the tower is normal before and after. `g` lies in the term `depth` of the derived series, and that
  /// series is shorter than the list of prime factors if the group is soluble.
  bool include_normal_closure(Element g, std::size_t depth) {
    while (!tower_.contains(g)) {
      if (depth >= prime_factors_.size()) return false;
      const std::optional<Element> obstacle = include_abelian_closure(g);
      if (obstacle && !include_normal_closure(*obstacle, depth + 1)) return false;
    }
    return true;
  }

  /// Adds the conjugates of g if they commute modulo the top N. Else leaves N, and returns a commutator outside it.
  std::optional<Element> include_abelian_closure(Element g) {
    const std::size_t floor = steps_.size();
    std::vector<Element> added;
    std::vector<Element> pending{g};
    for (std::size_t next = 0; next < pending.size(); ++next) {
      const Element candidate = pending[next];
      if (tower_.contains(candidate)) continue;
      for (const Element earlier : added) {
        const Element obstacle = commutator(candidate, earlier);
        if (lies_below(obstacle, floor)) continue;
        for (; steps_.size() > floor; steps_.pop_back()) tower_.retract();
        return obstacle;
      }
      include_normalizing(candidate);
      added.push_back(candidate);
      for (const Element generator : generators_) pending.push_back(conjugate(candidate, generator));
    }
    return std::nullopt;
  }

  bool lies_below(Element g, std::size_t floor) const {
    std::uint64_t order = 1;
    for (std::size_t step = 0; step < floor; ++step) order *= steps_[step].prime;
    return tower_.contains(g) && tower_.to_pc(g) < order;
  }

  /// One step for each prime factor of the order of x modulo the top.
  void include_normalizing(Element x) {
    std::uint64_t order = group_.order();
    for (const std::uint64_t prime : prime_factors_)
      if (tower_.contains(power(x, order / prime))) order /= prime;
    for (const std::uint64_t prime : arithmetic::prime_factors(order)) {
      order /= prime;
      steps_.push_back({tower_.extend(power(x, order), prime), prime});
    }
  }

  const FiniteGroup& group_;
  SolubleTower& tower_;
  std::vector<Element> generators_;
  std::vector<std::uint64_t> prime_factors_;
  std::vector<Step> steps_;
};

}  // namespace

std::optional<PcRelations> relations_by_tower(const FiniteGroup& group, SolubleTower& tower) {
  TowerBuilder builder(group, tower);
  return builder.build() ? std::optional(builder.relations()) : std::nullopt;
}

std::optional<ChiefSeries> chief_series_by_tower(const FiniteGroup& group, const std::shared_ptr<SolubleTower>& tower) {
  const std::optional<PcRelations> relations = relations_by_tower(group, *tower);
  if (!relations) return std::nullopt;
  return chief_series_through(
      *relations, group.generators(), [tower](Element g) { return tower->to_pc(g); },
      [tower](Element pc_number) { return tower->from_pc(pc_number); });
}

}  // namespace isotype::groups
