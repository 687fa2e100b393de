#include "groups/chains/chain_search.hpp"

#include <algorithm>
#include <numeric>

#include "arithmetic/integers.hpp"
#include "groups/chains/maximal_subgroups.hpp"
#include "groups/families/wallpaper_group.hpp"
#include "groups/subgroups/natural_action.hpp"
#include "groups/subgroups/normal_closure.hpp"

namespace isotype::groups {
namespace {

constexpr std::uint32_t kLeastTransitiveDegree = 5;
/// Up to this index, the stabilizer of two cosets leads to further maximal subgroups.
constexpr std::uint64_t kMostPairs = 3000;

class ChainSearch {
 public:
  ChainSearch(const FiniteGroup& group, const Run& run) : group_(group), run_(run), chain_(group) {}

  FoundChain find() && {
    PcRelations bottom;
    if (const ChiefSeries* series = group_.chief_series()) {
      add_series(*series, series->to_user, &series->to_series);
      return {std::move(chain_), series->relations};
    }
    const auto* wallpaper = dynamic_cast<const WallpaperGroup*>(&group_);
    const auto steps = wallpaper != nullptr ? descend_to_lattice(*wallpaper) : descend();
    if (const Closure& lowest = steps.back()->subgroup(); lowest.order() > 1) {
      const EmbeddedSubgroup base = lowest.as_group();
      const ChiefSeries& series = *base.group->chief_series();
      add_series(
          series, [&](Element h) { return base.embed(series.to_user(h)); }, nullptr);
      bottom = series.relations;
    }
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) add_step(*step);
    return {std::move(chain_), std::move(bottom)};
  }

 private:
  static bool is_supersolvable(const Closure& subgroup) {
    return subgroup.order() == 1 || subgroup.as_group().group->chief_series() != nullptr;
  }

  ClosurePtr derived(const Closure& subgroup) const {
    return generated_subgroup(group_, derived_generators(group_, subgroup.generators(), subgroup.order(), run_), run_);
  }

  bool is_soluble(ClosurePtr term) const {
    for (std::uint64_t order = 0; term->order() != order && term->order() > 1; term = derived(*term)) {
      order = term->order();
    }
    return term->order() == 1;
  }

  /// The stabilizer in the subgroup of a coset in its first longest orbit, and that orbit's length.
  std::pair<ClosurePtr, std::size_t> widest_stabilizer(const CosetSpace& cosets) const {
    const auto orbits = cosets.orbits(cosets.subgroup().generators());
    const auto widest = std::ranges::max_element(orbits, {}, [](const auto& orbit) { return orbit.size(); });
    return {cosets.orbit(widest->front(), cosets.subgroup(), run_).stabilizer, widest->size()};
  }

  ClosurePtr free_step(const Closure& whole) const {
    const ClosurePtr commutators = derived(whole);
    const bool is_perfect = commutators->order() == whole.order();
    if (is_perfect || (has_natural_action(group_) && !is_soluble(commutators))) {
      std::vector<ClosurePtr> candidates = maximal_stabilizers(group_, whole, run_);
      std::ranges::stable_sort(candidates, std::greater(), &Closure::order);
      ClosurePtr largest = candidates.front();
      for (const ClosurePtr& candidate : candidates) {
        const CosetSpace cosets(group_, candidate, whole.generators(), run_);
        const auto [stabilizer, length] = widest_stabilizer(cosets);
        if (length + 1 == cosets.size() && cosets.size() >= kLeastTransitiveDegree) return candidate;
        if (!is_perfect || length * cosets.size() > kMostPairs) continue;
        const CosetSpace pairs(group_, stabilizer, whole.generators(), run_);
        const ClosurePtr other = maximal_above(group_, whole, pairs, kMostPairs, run_);
        if (other->order() > largest->order()) largest = other;
      }
      if (is_perfect) return largest;
    }
    const std::vector<ClosurePtr> normal = normal_maximal_subgroups(group_, whole, *commutators, run_);
    const auto best = std::ranges::find_if(normal, [](const ClosurePtr& sub) { return is_supersolvable(*sub); });
    return best != normal.end() ? *best : normal.front();
  }

  /// From the top down.
  std::vector<std::shared_ptr<const CosetSpace>> descend() const {
    std::vector<std::shared_ptr<const CosetSpace>> steps;
    ClosurePtr whole = generated_subgroup(group_, group_.generators(), run_);
    ClosurePtr awaited;
    while (awaited != nullptr || !is_supersolvable(*whole)) {
      ClosurePtr next = awaited == nullptr
                            ? free_step(*whole)
                            : maximal_above(group_, *whole, {group_, awaited, whole->generators(), run_}, 1, run_);
      steps.push_back(std::make_shared<const CosetSpace>(group_, next, whole->generators(), run_));
      if (awaited == nullptr || awaited->order() == next->order()) {
        const auto [stabilizer, length] = widest_stabilizer(*steps.back());
        awaited = length > 1 && stabilizer->order() > 1 ? stabilizer : nullptr;
      }
      whole = std::move(next);
    }
    return steps;
  }

  /// The mirror goes first, and then the turns.
  std::vector<std::shared_ptr<const CosetSpace>> descend_to_lattice(const WallpaperGroup& wallpaper) const {
    std::vector<std::shared_ptr<const CosetSpace>> steps;
    std::vector<Element> generators = group_.generators();
    const auto step_to = [&](std::vector<Element> lower) {
      steps.push_back(
          std::make_shared<const CosetSpace>(group_, generated_subgroup(group_, lower, run_), generators, run_));
      generators = std::move(lower);
    };
    if (wallpaper.plane().reflections() == 2) step_to({generators.begin() + 1, generators.end()});
    for (const std::uint64_t prime : arithmetic::prime_factors(wallpaper.plane().rotations)) {
      step_to({group_.power(generators[0], static_cast<std::int64_t>(prime)), generators[1], generators[2]});
    }
    return steps;
  }

  /// With `to_series` the series is the whole group's, and no subgroup need be made.
  void add_series(const ChiefSeries& series, const ElementMap& embed, const ElementMap* to_series) {
    const PcRelations& relations = series.relations;
    std::vector<Element> generators;
    for (std::size_t i = relations.size(); i-- > 0;) {
      const Element x = embed(relations.stride(i));
      std::vector<DoubleCoset> powers;
      for (Element power = x; powers.size() + 1 < relations.relative_order(i); power = group_.multiply(power, x)) {
        powers.push_back({.representative = power, .stabilizer_level = chain_.top()});
      }
      if (to_series != nullptr) {
        chain_.extend(std::move(powers), {}, [map = *to_series, stride = relations.stride(i)](Element g) {
          return static_cast<std::uint32_t>(map(g) / stride);
        });
        continue;
      }
      const ClosurePtr below = generated_subgroup(group_, generators, run_);
      push(std::move(powers), {}, std::make_shared<const CosetSpace>(group_, below, std::span(&x, 1), run_));
      generators.push_back(x);
    }
  }

  void push(std::vector<DoubleCoset> double_cosets, const std::vector<std::vector<Element>>& turns,
            const std::shared_ptr<const CosetSpace>& cosets) {
    chain_.extend(std::move(double_cosets), turns, [cosets](Element g) { return cosets->coset_of(g); });
    spaces_.push_back(cosets);
  }

  /// Of the members of the chain so far, and of the one that is about to be its last but one.
  const Closure& member(std::size_t level, const CosetSpace& next) const {
    return level < spaces_.size() ? spaces_[level]->subgroup() : next.subgroup();
  }

  Element conjugate(Element x, Element by) const { return group_.multiply(group_.inverse(by), group_.multiply(x, by)); }

  /// The element of wH that conjugates the lower members of the chain into themselves, as far as each step allows. That
  /// makes its matrices sparse.
  Element straightened(Element w, std::size_t stabilizer_level, const CosetSpace& next) const {
    for (std::size_t level = chain_.top(); level > 1; --level) {
      const Closure& moved = member(std::min(stabilizer_level, level - 1), next);
      for (const ChainStep::Coset& coset : chain_.step(level).cosets) {
        const Element tried = group_.multiply(w, coset.element);
        const auto stays = [&](Element x) { return member(level - 1, next).contains(conjugate(x, tried)); };
        if (!std::ranges::all_of(moved.generators(), stays)) continue;
        w = tried;
        break;
      }
    }
    return w;
  }

  void factor_stabilizer(ClosurePtr stabilizer, DoubleCoset& double_coset) const {
    for (std::size_t level = chain_.top(); stabilizer->order() > 1; --level) {
      CarriedOrbit orbit = spaces_[level - 1]->orbit(0, *stabilizer, run_);
      stabilizer = std::move(orbit.stabilizer);
      if (orbit.carriers.size() == 1) continue;
      auto& factor = *double_coset.stabilizer_factors.emplace(double_coset.stabilizer_factors.begin());
      for (const Element x : orbit.carriers) {
        factor.emplace_back(chain_.position(x), chain_.position(conjugate(x, double_coset.representative)));
      }
    }
  }

  void add_step(const std::shared_ptr<const CosetSpace>& cosets) {
    std::vector<DoubleCoset> double_cosets;
    std::vector<std::vector<Element>> turns;
    for (const std::vector<std::uint32_t>& orbit : cosets->orbits(cosets->subgroup().generators())) {
      if (orbit.front() == 0) continue;
      std::size_t level = chain_.top();
      while (chain_.order(level) * orbit.size() > chain_.order(chain_.top())) --level;
      const auto fixed = std::ranges::find_if(orbit, [&](std::uint32_t coset) {
        return chain_.order(level) * orbit.size() == chain_.order(chain_.top()) &&
               std::ranges::all_of(member(level, *cosets).generators(), [&](Element x) {
                 return cosets->coset_of(group_.multiply(x, cosets->member(coset))) == coset;
               });
      });
      turns.emplace_back();
      if (fixed != orbit.end()) {
        double_cosets.push_back(
            {.representative = straightened(cosets->member(*fixed), level, *cosets), .stabilizer_level = level});
        continue;
      }
      double_cosets.push_back({.representative = cosets->member(orbit.front()), .stabilizer_level = std::nullopt});
      CarriedOrbit found = cosets->orbit(orbit.front(), cosets->subgroup(), run_);
      turns.back() = std::move(found.carriers);
      factor_stabilizer(std::move(found.stabilizer), double_cosets.back());
    }
    push(std::move(double_cosets), turns, cosets);
  }

  const FiniteGroup& group_;
  const Run& run_;
  SubgroupChain chain_;
  /// spaces_[level] has the cosets of G_level in the next.
  std::vector<std::shared_ptr<const CosetSpace>> spaces_;
};

}  // namespace

FoundChain find_chain(const FiniteGroup& group, const Run& run) { return ChainSearch(group, run).find(); }

}  // namespace isotype::groups
