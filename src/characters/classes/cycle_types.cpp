#include "characters/classes/cycle_types.hpp"

#include <map>

#include "groups/permutations/cycles.hpp"

namespace isotype::representations {
namespace {

using groups::Permutation;
/// Places among the 3-cycles, rising.
using Star = std::vector<std::uint32_t>;

constexpr std::uint32_t kLeastPoints = 5;
constexpr std::uint32_t kLeastHiddenPoints = 9;
constexpr std::uint32_t kMostPoints = 20;

/// The n for which the order is n! or n!/2, or 0.
std::uint32_t points_for_order(std::uint64_t order) {
  std::uint64_t factorial = 1;
  for (std::uint32_t points = 1; points <= kMostPoints; ++points) {
    factorial *= points;
    if (points >= kLeastPoints && (order == factorial || order == factorial / 2)) return points;
  }
  return 0;
}

/// Two 3-cycles have a product of order 5 if they share just one point. Four that do so in pairs often share the same
/// one, and then the 3-cycles that move it are those that meet all four.
Star guess_star(const groups::ClassMembers& cycles, std::minstd_rand& random) {
  constexpr std::size_t kRays = 4;
  std::vector<Permutation> rays;
  for (std::size_t step = 0; step < 4 * cycles.size() && rays.size() < kRays; ++step) {
    const Permutation& next = cycles[random() % cycles.size()];
    const auto shares_one = [&](const Permutation& ray) {
      return groups::permutation_order(groups::permutation_product(ray, next)) == 5;
    };
    if (std::ranges::all_of(rays, shares_one)) rays.push_back(next);
  }
  Star star;
  for (std::uint32_t place = 0; place < cycles.size(); ++place) {
    const auto meets = [&](const Permutation& ray) {
      return !groups::commutes_with_all(cycles[place], {&ray, 1}) || ray == cycles[place] ||
             ray == groups::permutation_inverse(cycles[place]);
    };
    if (std::ranges::all_of(rays, meets)) star.push_back(place);
  }
  return star;
}

/// The action on the orbit of a set of 3-cycles.
class StarAction {
 public:
  StarAction(const groups::ClassMembers& cycles, const Star& first)
      : cycles_(cycles), stars_{first}, places_{{first, 0}} {}

  /// Adds the stars that are new, and gives up beyond `most`.
  Permutation of(const Permutation& g, std::size_t most) {
    const Permutation on_cycles = cycles_.action_of(g);
    Permutation images;
    for (std::size_t next = 0; next < stars_.size() && stars_.size() <= most; ++next) {
      Star image = groups::permutation_product(stars_[next], on_cycles);
      std::ranges::sort(image);
      const auto [found, is_new] = places_.emplace(image, stars_.size());
      if (is_new) stars_.push_back(std::move(image));
      images.push_back(found->second);
    }
    return images;
  }

  /// Whether the group acts faithfully on so many stars.
  bool is_natural(const groups::Subgroup& group, std::size_t points) {
    std::vector<Permutation> images(group.generators.size());
    for (std::size_t known = 0; known < stars_.size() && stars_.size() <= points;) {
      known = stars_.size();
      std::ranges::transform(group.generators, images.begin(), [&](const Permutation& g) { return of(g, points); });
    }
    return stars_.size() == points && groups::PermutationGroup(images).order() == group.order;
  }

 private:
  const groups::ClassMembers& cycles_;
  std::vector<Star> stars_;
  std::map<Star, std::uint32_t> places_;
};

}  // namespace

CycleType cycle_type(const Permutation& g) {
  CycleType type;
  groups::for_each_cycle(g, [&](std::span<const std::uint32_t> cycle) { type.push_back(cycle.size()); });
  std::ranges::sort(type, std::greater());
  return type;
}

std::optional<std::vector<CycleType>> natural_cycle_types(const PermutationClasses& classes, const Run& run) {
  constexpr int kGuesses = 400;  // on 9 points one in thirty is right, and on more points more
  const std::vector<ConjugacyClass>& all = classes.classes().all();
  const std::uint32_t points = points_for_order(classes.group().order);
  std::vector<CycleType> types(all.size());
  if (points == classes.member(0).size()) {
    for (std::size_t column = 0; column < all.size(); ++column) types[column] = cycle_type(classes.member(column));
    return types;
  }
  const auto of_3_cycles = std::ranges::find_if(all, [&](const ConjugacyClass& one) {
    return points >= kLeastHiddenPoints && one.element_order == 3 &&
           one.size == points * (points - 1) * (points - 2) / 3;
  });
  if (of_3_cycles == all.end()) return std::nullopt;
  const groups::ClassMembers cycles = classes.members_of(of_3_cycles - all.begin(), run);
  std::minstd_rand random;
  for (int guess = 0; guess < kGuesses; ++guess) {
    run.check_stop();
    const Star star = guess_star(cycles, random);
    if (star.size() != std::size_t{points - 1} * (points - 2)) continue;
    StarAction action(cycles, star);
    if (!action.is_natural(classes.group(), points)) continue;
    for (std::size_t column = 0; column < all.size(); ++column)
      types[column] = cycle_type(action.of(classes.member(column), points));
    return types;
  }
  return std::nullopt;
}

}  // namespace isotype::representations
