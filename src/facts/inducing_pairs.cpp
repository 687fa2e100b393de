#include "facts/inducing_pairs.hpp"

#include <algorithm>
#include <set>

#include "irreps/exact/subgroup_character.hpp"

namespace isotype::facts {

using namespace representations;

namespace {

class InducingPairs {
 public:
  InducingPairs(const AnalysedGroup& group, std::size_t character)
      : group_(group), chi_(group, character, group.residues) {}

  bool exist_over(Place central) {
    SubgroupCharacter pair(group_, std::span<const Place>());
    while (!pair.contains(central)) {
      const SubgroupCharacter::Step step = pair.step_towards(central, 0);
      pair.extend(step, pair.extensions_in(chi_, step).front().exponent);
    }
    return exist_above(pair);
  }

 private:
  using Values = std::vector<std::pair<Place, std::uint32_t>>;

  bool exist_above(const SubgroupCharacter& pair) {
    if (pair.index() == chi_.degree()) return true;
    if (pair.index() % chi_.degree() != 0 || !is_new(pair)) return false;
    std::vector<bool> is_tried(group_.listed.order());
    for (const Place x : pair.stabilizer(all_places(group_.listed))) {
      if (pair.contains(x) || is_tried[x]) continue;
      const SubgroupCharacter::Step step = pair.step_towards(x, 0);
      if (is_tried[step.left_products[0]]) continue;
      for (const SubgroupCharacter::Extension& extension : pair.extensions_in(chi_, step)) {
        SubgroupCharacter larger = pair;
        larger.extend(step, extension.exponent);
        for (const Place member : larger.members()) is_tried[member] = true;
        if (exist_above(larger)) return true;
      }
    }
    return false;
  }

  /// Remembers the pair with all its conjugates.
  bool is_new(const SubgroupCharacter& pair) {
    std::vector<const Values*> orbit;
    const auto add = [&](Values values) {
      std::ranges::sort(values);
      const auto [place, is_added] = seen_.insert(std::move(values));
      if (is_added) orbit.push_back(&*place);
    };
    Values values;
    for (const Place member : pair.members()) values.emplace_back(member, pair.exponent(member));
    add(values);
    for (std::size_t next = 0; next < orbit.size(); ++next) {
      for (std::size_t generator = 0; generator < group_.listed.width(); ++generator) {
        values = *orbit[next];
        for (auto& value : values) value.first = group_.listed.conjugate_by_generator(value.first, generator);
        add(values);
      }
    }
    bytes_ += static_cast<double>(orbit.size() * std::span(values).size_bytes());
    if (!orbit.empty()) require_memory(bytes_, "the search for a monomial irreducible");
    return !orbit.empty();
  }

  const AnalysedGroup& group_;
  ReducedCharacter chi_;
  std::set<Values> seen_;
  double bytes_ = 0;
};

}  // namespace

bool is_monomial_by_search(const AnalysedGroup& group, std::size_t character, Place central) {
  return InducingPairs(group, character).exist_over(central);
}

}  // namespace isotype::facts
