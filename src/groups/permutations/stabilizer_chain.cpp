#include "groups/permutations/stabilizer_chain.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <utility>

#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::groups {
namespace {

/// Every basic orbit of a finished chain has two points or more, and the order is below 2^63.
constexpr std::size_t kLongestBase = 63;

class SchreierSims {
 public:
  explicit SchreierSims(std::size_t degree) : chain_(degree) {}

  /// Makes `element` a member. Returns whether it was none before.
  bool include(Permutation element) {
    const std::uint32_t moved = chain_.sift(element, chain_.degree());
    if (moved == chain_.degree()) return false;
    generators_.push_back({std::move(element), moved});
    chain_.orbit_at(moved);
    for (BasicOrbit& orbit : chain_.orbits()) {
      if (orbit.base_point() <= moved) close(orbit);
    }
    chain_.order();  // refuses a group that has grown too large
    return true;
  }

  /// Deepest level first, so that Schreier generators are sifted through a finished chain.
  StabilizerChain finish() && {
    for (std::size_t level = chain_.orbits().size(); level > 0;) {
      level = grows_at(level - 1) ? chain_.orbits().size() : level - 1;
    }
    return std::move(chain_);
  }

 private:
  struct StrongGenerator {
    Permutation images;
    std::uint32_t least_moved;
  };

  /// The points are found first, so that a transversal too large for memory is never begun.
  void close(BasicOrbit& orbit) const {
    std::vector<std::uint32_t> points(orbit.points().begin(), orbit.points().end());
    std::vector<bool> seen(chain_.degree());
    for (const std::uint32_t point : points) seen[point] = true;
    std::vector<std::pair<std::size_t, const Permutation*>> edges;
    for (std::size_t place = 0; place < points.size(); ++place) {
      for (const StrongGenerator& generator : generators_) {
        const std::uint32_t image = generator.images[points[place]];
        if (generator.least_moved >= orbit.base_point() && !seen[image]) {
          seen[image] = true;
          points.push_back(image);
          edges.emplace_back(place, &generator.images);
        }
      }
    }
    orbit.require_room(edges.size());
    for (const auto& [place, generator] : edges) {
      orbit.append(permutation_product(orbit.transversal(place), *generator));
    }
  }

  /// Sifts the level's outstanding Schreier generators until one of them is new.
  bool grows_at(std::size_t level) {
    const BasicOrbit& orbit = chain_.orbits()[level];
    std::vector<std::size_t>& done = generators_done_[orbit.base_point()];
    done.resize(orbit.size());
    for (std::size_t place = 0; place < done.size(); ++place) {
      while (done[place] < generators_.size()) {
        const StrongGenerator& generator = generators_[done[place]++];
        // Sifting (t s)^-1 begins by forming the inverse of the Schreier generator of t and s.
        if (generator.least_moved >= orbit.base_point() &&
            include(permutation_inverse(permutation_product(orbit.transversal(place), generator.images)))) {
          return true;
        }
      }
    }
    return false;
  }

  StabilizerChain chain_;
  std::vector<StrongGenerator> generators_;
  /// For each base point and each place in its orbit. Transversals never change, so done stays done.
  std::map<std::uint32_t, std::vector<std::size_t>> generators_done_;
};

}  // namespace

Permutation identity_permutation(std::size_t degree) {
  Permutation identity(degree);
  std::iota(identity.begin(), identity.end(), 0U);
  return identity;
}

Permutation permutation_product(std::span<const std::uint32_t> first, std::span<const std::uint32_t> second) {
  Permutation product(first.size());
  std::ranges::transform(first, product.begin(), [&](std::uint32_t point) { return second[point]; });
  return product;
}

Permutation permutation_inverse(std::span<const std::uint32_t> images) {
  Permutation inverse(images.size());
  for (std::uint32_t point = 0; point < images.size(); ++point) inverse[images[point]] = point;
  return inverse;
}

BasicOrbit::BasicOrbit(std::uint32_t base_point, std::size_t degree)
    : points_{base_point}, places_(degree, kOutside), transversal_{identity_permutation(degree)} {
  places_[base_point] = 0;
}

std::uint32_t BasicOrbit::place_of_preimage(const Permutation& element) const {
  const auto found = std::ranges::find_if(points_, [&](std::uint32_t point) { return element[point] == base_point(); });
  return found == points_.end() ? kOutside : static_cast<std::uint32_t>(found - points_.begin());
}

void BasicOrbit::require_room(std::size_t further_points) const {
  require_memory(static_cast<double>(further_points * places_.size() * sizeof(std::uint32_t)),
                 "the stabilizer chain of the permutation group");
}

void BasicOrbit::append(Permutation element) {
  const std::uint32_t point = element[base_point()];
  places_[point] = static_cast<std::uint32_t>(points_.size());
  points_.push_back(point);
  transversal_.push_back(std::move(element));
}

void BasicOrbit::truncate(std::size_t size) {
  for (const std::uint32_t point : points().subspan(size)) places_[point] = kOutside;
  points_.resize(size);
  transversal_.resize(size);
}

BasicOrbit& StabilizerChain::orbit_at(std::uint32_t base_point) {
  const auto found = std::ranges::lower_bound(orbits_, base_point, {}, &BasicOrbit::base_point);
  if (found != orbits_.end() && found->base_point() == base_point) return *found;
  return *orbits_.emplace(found, base_point, degree_);
}

const BasicOrbit& StabilizerChain::orbit_of(std::uint32_t base_point) const {
  return *std::ranges::lower_bound(orbits_, base_point, {}, &BasicOrbit::base_point);
}

std::uint32_t StabilizerChain::sift(Permutation& element, std::size_t limit) const {
  Permutation product(degree_);
  auto orbit = orbits_.begin();
  std::uint32_t point = 0;
  for (; point < limit; ++point) {
    if (element[point] == point) continue;
    while (orbit != orbits_.end() && orbit->base_point() < point) {
      ++orbit;
    }
    const bool in_base = orbit != orbits_.end() && orbit->base_point() == point;
    const std::uint32_t place = in_base ? orbit->place_of_preimage(element) : BasicOrbit::kOutside;
    if (place == BasicOrbit::kOutside) break;
    std::ranges::transform(orbit->transversal(place), product.begin(), [&](std::uint32_t x) { return element[x]; });
    element.swap(product);
  }
  return point;
}

std::uint64_t StabilizerChain::order() const {
  std::int64_t order = 1;
  for (const BasicOrbit& orbit : orbits_) {
    if (__builtin_mul_overflow(order, orbit.size(), &order)) {
      fail<LimitError>("the permutation group is too large: its order is 2^63 or more, which is the limit");
    }
  }
  return static_cast<std::uint64_t>(order);
}

// A member is t_k ... t_2 t_1, with t_i from the i-th transversal. The members that share t_1 to
// t_(i-1) send the i-th base point to the images of its orbit under `prefix` = t_(i-1) ... t_1.
std::uint64_t StabilizerChain::rank(const Permutation& member) const {
  Permutation prefix = identity_permutation(degree_);
  Permutation next(degree_);
  std::uint64_t rank = 0;
  for (const BasicOrbit& orbit : orbits_) {
    const std::uint32_t image = member[orbit.base_point()];
    std::uint32_t smaller = 0;
    std::uint32_t chosen = 0;
    for (const std::uint32_t point : orbit.points()) {
      smaller += prefix[point] < image ? 1 : 0;
      chosen = prefix[point] == image ? point : chosen;
    }
    rank = rank * orbit.size() + smaller;
    std::ranges::transform(orbit.transversal(orbit.place(chosen)), next.begin(),
                           [&](std::uint32_t point) { return prefix[point]; });
    prefix.swap(next);
  }
  return rank;
}

Permutation StabilizerChain::unrank(std::uint64_t rank) const {
  std::array<std::ptrdiff_t, kLongestBase> digits{};
  for (std::size_t level = orbits_.size(); level-- > 0;) {
    digits[level] = static_cast<std::ptrdiff_t>(rank % orbits_[level].size());
    rank /= orbits_[level].size();
  }
  Permutation prefix = identity_permutation(degree_);
  Permutation next(degree_);
  for (std::size_t level = 0; level < orbits_.size(); ++level) {
    const BasicOrbit& orbit = orbits_[level];
    const auto image = [&](std::uint32_t point) { return prefix[point]; };
    const auto end = std::ranges::copy(orbit.points(), next.begin()).out;
    const auto chosen = next.begin() + digits[level];
    std::ranges::nth_element(next.begin(), chosen, end, {}, image);
    std::ranges::transform(orbit.transversal(orbit.place(*chosen)), next.begin(), image);
    prefix.swap(next);
  }
  return prefix;
}

StabilizerChain schreier_sims(std::span<const Permutation> generators, std::size_t degree) {
  SchreierSims algorithm(degree);
  for (const Permutation& generator : generators) algorithm.include(generator);
  return std::move(algorithm).finish();
}

}  // namespace isotype::groups
