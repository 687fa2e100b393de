#include "irreps/modular/group_words.hpp"

#include <array>
#include <map>

#include "groups/permutations/permutation.hpp"

namespace isotype::representations::modular {

GroupWords::GroupWords(const groups::FiniteGroup& group, std::span<const groups::Element> elements, const Run& run,
                       bool with_relations) {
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
  if (with_relations) relators.all_hold(keep, run);
  for (const groups::Element g : elements) words.push_back(renamed(relators.word(g)));
}

GroupWords GroupWords::of_conjugates(const groups::FiniteGroup& group, std::span<const groups::Element> elements,
                                     std::uint64_t p, FunctionRef<std::uint32_t(groups::Element)> column_of,
                                     const Run& run) {
  constexpr std::size_t kLongestWalk = 300;
  constexpr std::uint64_t kHighestPower = 16;
  std::map<std::uint32_t, std::size_t> open;
  for (std::size_t k = 0; k < elements.size(); ++k) open.emplace(column_of(elements[k]), k);
  std::vector<groups::Element> values = group.generators();
  const std::size_t generators = values.size();
  std::vector<std::array<std::uint32_t, 2>> factors(generators);
  GroupWords found;
  found.words.resize(elements.size());
  // Only the products that a word needs become letters.
  std::vector<std::uint32_t> letters = groups::identity_permutation(generators);
  const auto letter_of = [&](const auto& again, std::size_t k) -> std::uint32_t {
    if (letters[k] != UINT32_MAX) return letters[k];
    const std::array pair{again(again, factors[k][0]), again(again, factors[k][1])};
    found.products.insert(found.products.end(), pair.begin(), pair.end());
    return letters[k] = generators + found.products.size() / 2 - 1;
  };
  std::minstd_rand random;
  for (std::size_t k = 0; !open.empty(); ++k) {
    if (k == kLongestWalk) return {group, elements, run, false};
    if (k >= generators) {
      const std::uint32_t recent = k - 1 - random() % std::min<std::size_t>(k, 3);
      const auto [left, right] = factors.emplace_back(std::array{recent, static_cast<std::uint32_t>(random() % k)});
      values.push_back(group.multiply(values[left], values[right]));
      letters.push_back(UINT32_MAX);
    }
    for (std::uint64_t power = 1; power <= kHighestPower; power *= p) {
      const auto hit = open.find(column_of(group.power(values[k], static_cast<std::int64_t>(power))));
      if (hit == open.end()) continue;
      found.words[hit->second].assign(power, letter_of(letter_of, k));
      open.erase(hit);
    }
  }
  return found;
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
