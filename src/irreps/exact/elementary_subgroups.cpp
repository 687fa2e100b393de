#include "irreps/exact/elementary_subgroups.hpp"

#include <algorithm>
#include <array>

#include "arithmetic/integers.hpp"

namespace isotype::representations {
namespace {

/// A p-subgroup that is no Sylow subgroup is normalized by a p-element outside it.
std::vector<Place> e_subgroup(const AnalysedGroup& group, Place g, std::uint64_t prime) {
  const std::vector<Place> conjugates = group.listed.conjugates(g);
  std::vector<Place> p_elements = all_places(group.listed);
  std::erase_if(p_elements, [&](Place y) {
    const std::uint64_t order = group.classes[group.classes.class_of(y)].element_order;
    return conjugates[y] != g || arithmetic::prime_part(order, prime) != order;
  });
  for (SubgroupCharacter subgroup(group, std::array{g});;) {
    std::erase_if(p_elements, [&](Place y) { return subgroup.contains(y); });
    const std::vector<Place> normalizing = subgroup.stabilizer(p_elements, 1);
    if (normalizing.empty()) return {subgroup.members().begin(), subgroup.members().end()};
    subgroup.extend(subgroup.step_towards(normalizing.front(), 0), 0);
  }
}

/// An element of a nilpotent group that is central modulo a normal subgroup, and outside it. Commutators lead there.
Place central_modulo(const ListedGroup& group, std::span<const Place> nilpotent, const SubgroupCharacter& normal) {
  Place x = *std::ranges::find_if(nilpotent, [&](Place y) { return !normal.contains(y); });
  while (true) {
    const std::vector<Place> conjugates = group.conjugates(x);
    const std::vector<Place> divided = group.left_products(group.inverse(x));
    const auto moving =
        std::ranges::find_if(nilpotent, [&](Place y) { return !normal.contains(divided[conjugates[y]]); });
    if (moving == nilpotent.end()) return x;
    x = divided[conjugates[*moving]];
  }
}

/// Clifford's theorem, as in Theorem 4.2: the irreducibles of a nilpotent group above an invariant linear character
/// of a normal subgroup. Its extensions by one central step are either all invariant, or all conjugate.
void add_constituents(const ListedGroup& group, const std::vector<Place>& nilpotent, const SubgroupCharacter& invariant,
                      const ReducedCharacter& chi, Constituents& found) {
  if (invariant.order() == nilpotent.size()) {
    const auto [kept, is_new] = found.try_emplace(invariant.multiplicity_in(chi), invariant);
    const auto cost = [](const SubgroupCharacter& pair) { return pair.index() * pair.character_order(); };
    if (cost(invariant) < cost(kept->second)) kept->second = invariant;
    return;
  }
  const SubgroupCharacter::Step step = invariant.step_towards(central_modulo(group, nilpotent, invariant), 0);
  for (const SubgroupCharacter::Extension& extension : invariant.extensions_in(chi, step)) {
    SubgroupCharacter extended = invariant;
    extended.extend(step, extension.exponent);
    const std::vector<Place> inertia = extended.stabilizer(nilpotent, invariant.generators().size());
    add_constituents(group, inertia, extended, chi, found);
    if (inertia.size() < nilpotent.size()) return;
  }
}

}  // namespace

// The p-part of g lies in P anyway, so g may be taken of order prime to p. If p does not divide the order of its
// centralizer then <g> lies in an E-subgroup for another prime.
ElementarySubgroups::ElementarySubgroups(const AnalysedGroup& group) : group_(group) {
  for (const std::vector<std::uint32_t>& powers : group.classes.cyclic_subgroups()) {
    const ConjugacyClass& g = group.classes[powers[1 % powers.size()]];
    for (const std::uint64_t prime : arithmetic::prime_divisors(group.listed.order() / g.size))
      if (g.element_order % prime != 0)
        members_.push_back(e_subgroup(group, group.listed.place(g.representative), prime));
  }
}

Constituents ElementarySubgroups::constituents(const ReducedCharacter& chi) const {
  Constituents found;
  const SubgroupCharacter trivial(group_, std::span<const Place>());
  for (const std::vector<Place>& members : members_) add_constituents(group_.listed, members, trivial, chi, found);
  return found;
}

}  // namespace isotype::representations
