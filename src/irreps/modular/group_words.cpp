#include "irreps/modular/group_words.hpp"

#include "groups/permutations/permutation.hpp"

namespace isotype::representations::modular {

GroupWords::GroupWords(const groups::FiniteGroup& group, std::span<const groups::Element> elements, const Run& run) {
  const groups::Relators relators(group, run);
  const std::size_t generators = group.generators().size();
  const Letters own = relators.evaluate(groups::identity_permutation(generators), [&](auto left, auto right) {
    products.insert(products.end(), {left, right});
    return static_cast<std::uint32_t>(generators + products.size() / 2 - 1);
  });
  const auto renamed = [&](Letters word) {
    for (std::uint32_t& letter : word) letter = own[letter];
    return word;
  };
  const auto keep = [&](const Letters& left, const Letters& right) {
    sides.insert(sides.end(), {renamed(left), renamed(right)});
    return true;
  };
  relators.all_hold(keep, run);
  for (const groups::Element g : elements) words.push_back(renamed(relators.word(g)));
}

bool GroupWords::hold_in(const groups::FiniteGroup& group) const {
  const auto letters = evaluate(group.generators(), [&](auto a, auto b) { return group.multiply(a, b); });
  const auto value = [&](const Letters& word) {
    groups::Element g = group.identity();
    for (const std::uint32_t letter : word) g = group.multiply(g, letters[letter]);
    return g;
  };
  for (std::size_t k = 0; k < sides.size(); k += 2) {
    if (value(sides[k]) != value(sides[k + 1])) return false;
  }
  return true;
}

}  // namespace isotype::representations::modular
