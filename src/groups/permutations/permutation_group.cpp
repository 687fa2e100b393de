#include "groups/permutations/permutation_group.hpp"

#include <algorithm>
#include <bit>
#include <random>
#include <utility>

#include "groups/pc/pc_presentation.hpp"
#include "groups/permutations/permutation_tower.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::groups {
namespace {

/// 20! < 2^63 < 21!/2
constexpr std::uint64_t kMostSymmetricPoints = 20;

void check_permutation(const Permutation& images, std::size_t place, std::uint64_t first_point) {
  std::vector<bool> hit(images.size());
  for (const std::uint32_t image : images) {
    if (image >= images.size()) {
      fail("generator {} is no permutation: it has the image {}, but only {} points", place + 1, image + first_point,
           images.size());
    }
    if (hit[image]) fail("generator {} is no permutation: it has the image {} twice", place + 1, image + first_point);
    hit[image] = true;
  }
}

std::vector<std::uint32_t> moved_points(const std::vector<Permutation>& generators, std::size_t degree) {
  std::vector<bool> moved(degree);
  for (const Permutation& images : generators)
    for (std::uint32_t point = 0; point < images.size(); ++point) moved[point] = moved[point] || images[point] != point;
  std::vector<std::uint32_t> points;
  for (std::uint32_t point = 0; point < degree; ++point)
    if (moved[point]) points.push_back(point);
  return points;
}

Permutation restricted(const Permutation& images, const std::vector<std::uint32_t>& support) {
  if (images.size() == support.size() && (support.empty() || support.back() + 1 == support.size())) return images;
  Permutation result = identity_permutation(support.size());
  Permutation places(support.empty() ? 0 : support.back() + 1);
  for (std::uint32_t place = 0; place < support.size(); ++place) places[support[place]] = place;
  for (std::size_t place = 0; place < support.size() && support[place] < images.size(); ++place)
    result[place] = places[images[support[place]]];
  return result;
}

/// The derived subgroup of a supersolvable group is nilpotent, so [x, y, y, ..., y] vanishes for commutators x and y.
/// In most other groups a random pair shows that it does not.
bool breaks_engel_law(const StabilizerChain& chain) {
  constexpr int kTrials = 3;
  const std::uint64_t order = chain.order();
  std::minstd_rand random(order);
  const auto element = [&] { return chain.unrank(std::uniform_int_distribution<std::uint64_t>(0, order - 1)(random)); };
  for (int trial = 0; trial < kTrials; ++trial) {
    Permutation x = permutation_commutator(element(), element());
    const Permutation y = permutation_commutator(element(), element());
    for (auto steps = std::bit_width(order); !std::ranges::is_sorted(x); --steps) {
      if (steps == 0) return true;
      x = permutation_commutator(x, y);
    }
  }
  return false;
}

/// The cycle (first, first + 1, ..., end - 1).
Permutation cycle(std::uint64_t first, std::uint64_t end) {
  Permutation images = identity_permutation(end);
  std::rotate(&images[first], &images[first] + 1, images.data() + end);
  return images;
}

void check_points(std::string_view family, std::uint64_t points) {
  if (points == 0) fail("the {} group needs 1 point or more", family);
  if (points > kMostSymmetricPoints) {
    fail<LimitError>("the {} group on {} points is too large: the limit is an order below 2^63, which is {} points",
                     family, points, kMostSymmetricPoints);
  }
}

}  // namespace

PermutationGroup::PermutationGroup(const std::vector<Permutation>& generators, std::uint32_t first_point,
                                   std::vector<std::string> names)
    : first_point_(first_point), names_(std::move(names)) {
  for (std::size_t place = 0; place < generators.size(); ++place) {
    check_permutation(generators[place], place, first_point);
    degree_ = std::max(degree_, generators[place].size());
  }
  support_ = moved_points(generators, degree_);
  require_memory(static_cast<double>(generators.size() * support_.size() * sizeof(std::uint32_t)), "the permutations");
  std::vector<Permutation> on_support;
  on_support.reserve(generators.size());
  for (const Permutation& images : generators) on_support.push_back(restricted(images, support_));
  chain_ = schreier_sims(on_support, support_.size());
  order_ = chain_.order();
  for (const Permutation& images : on_support) generators_.push_back(chain_.rank(images));
}

std::optional<Element> PermutationGroup::number_of(const Permutation& images) const {
  if (!std::ranges::includes(support_, moved_points({images}, images.size()))) return std::nullopt;
  const Permutation on_support = restricted(images, support_);
  return chain_.contains(on_support) ? std::optional(chain_.rank(on_support)) : std::nullopt;
}

Permutation PermutationGroup::permutation(Element a) const {
  const Permutation on_support = chain_.unrank(a);
  Permutation images = identity_permutation(degree_);
  for (std::size_t place = 0; place < support_.size(); ++place) images[support_[place]] = support_[on_support[place]];
  return images;
}

Element PermutationGroup::multiply(Element a, Element b) const { return chain_.multiply(a, b); }

Element PermutationGroup::inverse(Element a) const { return chain_.rank(permutation_inverse(chain_.unrank(a))); }

std::vector<std::string> PermutationGroup::generator_names() const {
  return names_.empty() ? numbered_names(generators_.size()) : names_;
}

std::string PermutationGroup::element_name(Element a) const {
  Permutation images = chain_.unrank(a);
  std::string name;
  for (std::uint32_t start = 0; start < images.size(); ++start) {
    if (images[start] == start) continue;
    for (std::uint32_t point = start; images[point] != point; point = std::exchange(images[point], point)) {
      name += point == start ? '(' : ',';
      name += std::to_string(std::uint64_t{support_[point]} + first_point_);
    }
    name += ')';
  }
  return name.empty() ? "()" : name;
}

std::optional<ChiefSeries> PermutationGroup::search_chief_series() const {
  if (breaks_engel_law(chain_)) return std::nullopt;
  return chief_series_by_tower(*this, permutation_tower(chain_));
}

std::shared_ptr<const PermutationGroup> symmetric_group(std::uint64_t points) {
  check_points("symmetric", points);
  std::vector<Permutation> generators{cycle(0, points)};
  if (points > 2) generators.push_back(cycle(0, 2));
  return std::make_shared<PermutationGroup>(generators);
}

std::shared_ptr<const PermutationGroup> alternating_group(std::uint64_t points) {
  check_points("alternating", points);
  std::vector<Permutation> generators{cycle(0, points % 2 == 0 ? points - 1 : points)};
  if (points > 3) generators.push_back(cycle(points - 3, points));
  return std::make_shared<PermutationGroup>(generators);
}

}  // namespace isotype::groups
