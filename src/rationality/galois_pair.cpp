#include "rationality/galois_pair.hpp"

#include <algorithm>
#include <numeric>

namespace isotype::rationality {

std::vector<Mover> find_movers(const ListedSubgroup& within, const SubgroupCharacter& pair,
                               std::span<const Place> candidates) {
  within.analysed().run.check_stop();
  const std::uint64_t exponent = within.analysed().exponent();
  const std::uint64_t step = exponent / pair.character_order();
  const auto has_first_root = [&](Place h) { return pair.exponent(h) == step % exponent; };
  std::vector<Place> conjugates = within.listed().conjugates(*std::ranges::find_if(pair.members(), has_first_root));
  std::vector<Mover> movers;
  for (const Place y : candidates) {
    if (pair.contains(conjugates[y])) movers.push_back({y, step == exponent ? 1 : pair.exponent(conjugates[y]) / step});
  }
  for (const Place h : pair.generators()) {
    conjugates = within.listed().conjugates(h);
    std::erase_if(movers, [&](const Mover& y) {
      return pair.exponent(conjugates[y.element]) != pair.exponent(h) * y.unit % exponent;
    });
  }
  return movers;
}

GaloisPair::GaloisPair(const ListedSubgroup& within, SubgroupCharacter pair, std::span<const Mover> movers)
    : within_(&within), pair_(std::move(pair)), root_order_(pair_.character_order()), movers_{{1, 0}} {
  for (const auto& [element, unit] : movers) movers_.try_emplace(unit, within.listed().inverse(element));
}

std::vector<std::pair<Element, std::uint64_t>> GaloisPair::generators() const {
  std::vector<std::pair<Element, std::uint64_t>> found;
  for (const Place h : pair_.generators()) found.emplace_back(within_->element(h), exponent(h));
  return found;
}

bool GaloisPair::has_all(const Units& units) const {
  return std::ranges::all_of(
      units, [&](std::uint64_t unit) { return movers_.contains(arithmetic::unit_product(unit, 1, root_order_)); });
}

std::uint64_t GaloisPair::cocycle(std::uint64_t a, std::uint64_t b) const {
  const groups::ListedGroup& listed = within_->listed();
  const Place both = place(arithmetic::unit_product(a, b, root_order_));
  return exponent(listed.multiply(listed.multiply(place(a), place(b)), listed.inverse(both)));
}

}  // namespace isotype::rationality
