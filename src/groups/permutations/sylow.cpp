#include "groups/permutations/sylow.hpp"

#include <optional>

#include "arithmetic/integers.hpp"
#include "groups/permutations/conjugate_search.hpp"
#include "groups/permutations/cycles.hpp"

namespace isotype::groups {
namespace {

/// A partition that the group keeps, and on whose parts it acts with a p-group as kernel.
class Quotient {
 public:
  explicit Quotient(Partition partition) : partition_(std::move(partition)), part_of_(partition_.size()) {
    for (std::uint32_t point = 0; point < partition_.size(); ++point) {
      if (partition_[point] == point) firsts_.push_back(point);
      part_of_[point] = partition_[point] == point ? firsts_.size() - 1 : part_of_[partition_[point]];
    }
  }

  std::uint32_t size() const { return firsts_.size(); }

  Permutation on_parts(const Permutation& g) const {
    Permutation images(size());
    std::ranges::transform(firsts_, images.begin(), [&](std::uint32_t point) { return part_of_[g[point]]; });
    return images;
  }

  /// On the parts, and after them on the points.
  Subgroup extended(Subgroup group) const {
    for (Permutation& g : group.generators) {
      Permutation images = on_parts(g);
      for (const std::uint32_t image : g) images.push_back(size() + image);
      g = std::move(images);
    }
    return group;
  }

  Subgroup on_points(Subgroup group) const {
    for (Permutation& g : group.generators) {
      g.erase(g.begin(), g.begin() + size());
      for (std::uint32_t& image : g) image -= size();
    }
    return group;
  }

  /// By a permutation of the parts, of order p, that commutes with the group. What fixes its cycles acts on each as one
  /// of its powers, so the kernel stays a p-group.
  Quotient coarsened(const Permutation& central) const {
    Merger merger(partition_);
    for (std::uint32_t part = 0; part < size(); ++part) merger.join(firsts_[part], firsts_[central[part]]);
    return Quotient(std::move(merger).take());
  }

 private:
  Partition partition_;
  std::vector<std::uint32_t> part_of_;
  std::vector<std::uint32_t> firsts_;
};

Permutation p_part_of(const Permutation& g, std::uint64_t prime) {
  const std::uint64_t order = permutation_order(g);
  return permutation_power(g, order / arithmetic::prime_part(order, prime));
}

/// In a group that is nearly a p-group few elements are central, and commutators lead down to them.
Permutation nearer_to_centre(Permutation x, RandomElements& random, const Quotient& quotient, std::uint64_t prime) {
  constexpr int kCommutators = 6;
  for (int step = 0; step < kCommutators; ++step) {
    Permutation lower = p_part_of(permutation_commutator(x, p_part_of(random.next(), prime)), prime);
    if (permutation_order(quotient.on_parts(lower)) > 1) x = std::move(lower);
  }
  return x;
}

}  // namespace

// The centre of a Sylow subgroup's image in the quotient is not trivial, and the centralizer of an element from there
// still holds a Sylow subgroup. Each such element makes the quotient smaller, until the kernel is the Sylow subgroup.
Subgroup sylow_subgroup(Subgroup group, std::size_t degree, std::uint64_t prime, const Run& run) {
  constexpr int kTriesInCentralizer = 3;
  const std::uint64_t wanted = arithmetic::prime_part(group.order, prime);
  Quotient quotient(identity_permutation(degree));
  Subgroup kernel;
  SchreierSims chain(degree);
  std::optional<SearchSpace> space;
  std::optional<RandomElements> in_group;
  // The centralizer of any p-element holds the centre of a Sylow subgroup, and is the better place to look.
  std::optional<RandomElements> nearby;
  for (int tries = 0; group.order != wanted && kernel.order != wanted; --tries) {
    run.check_stop();
    if (!in_group) in_group.emplace(group.generators, degree);
    Permutation p_part = p_part_of(tries > 0 ? nearby->next() : in_group->next(), prime);
    if (tries == kTriesInCentralizer) p_part = nearer_to_centre(std::move(p_part), *in_group, quotient, prime);
    const Permutation image = quotient.on_parts(p_part);
    if (permutation_order(image) == 1) {
      if (chain.include(p_part)) kernel.generators.push_back(p_part);
      kernel.order = chain.order();
      continue;
    }
    Permutation candidate = permutation_power(image, permutation_order(image) / prime);
    const Subgroup extended = quotient.extended(group);
    for (std::uint32_t point = quotient.size(); point < quotient.size() + degree; ++point) candidate.push_back(point);
    if (!commutes_with_all(candidate, extended.generators)) {
      if (!space) space.emplace(extended, candidate.size(), quotient.size());
      Subgroup centralizer =
          quotient.on_points(ConjugateSearch(*space).explore(candidate, CellRule::refined, run).centralizer);
      if (centralizer.order % wanted != 0) {
        if (tries < 0) nearby.emplace(centralizer.generators, degree);
        if (tries < 0) tries = kTriesInCentralizer + 1;
        continue;
      }
      group = std::move(centralizer);
      in_group.reset();
    }
    quotient = quotient.coarsened(candidate);
    space.reset();
    tries = 0;
  }
  return group.order == wanted ? group : kernel;
}

}  // namespace isotype::groups
