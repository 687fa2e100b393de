#include "groups/permutations/stabilizer_chain.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "support/errors.hpp"
#include "support/ranges.hpp"

namespace isotype::groups {
namespace {

/// Every basic orbit of a finished chain has two points or more, and the order is below 2^63.
constexpr std::size_t kLongestBase = 63;

/// The point that has `smaller` of the others below it.
std::uint32_t point_of_rank(std::span<const std::uint32_t> points, std::size_t smaller, std::size_t degree) {
  const std::size_t words = (degree + 63) / 64;
  std::array<std::uint64_t, 8> few{};
  std::vector<std::uint64_t> many(words > few.size() ? words : 0);
  const std::span marks(many.empty() ? few.data() : many.data(), words);
  for (const std::uint32_t point : points) marks[point / 64] |= std::uint64_t{1} << (point % 64);
  std::size_t word = 0;
  for (; word + 1 < marks.size(); ++word) {
    const std::size_t count = marks[word] == 0 ? 0 : std::popcount(marks[word]);
    if (count > smaller) break;
    smaller -= count;
  }
  std::uint64_t bits = marks[word];
  for (; smaller > 0; --smaller) bits &= bits - 1;
  return static_cast<std::uint32_t>(word * 64 + std::countr_zero(bits));
}

}  // namespace

BasicOrbit& StabilizerChain::orbit_at(std::uint32_t base_point) {
  const auto found = std::ranges::lower_bound(orbits_, base_point, {}, &BasicOrbit::base_point);
  if (found != orbits_.end() && found->base_point() == base_point) return *found;
  return *orbits_.emplace(found, base_point, degree_);
}

const BasicOrbit& StabilizerChain::orbit_of(std::uint32_t base_point) const {
  return *std::ranges::lower_bound(orbits_, base_point, {}, &BasicOrbit::base_point);
}

std::uint32_t StabilizerChain::sift(Permutation& element, std::size_t limit) const {
  Permutation scratch(degree_);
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
    orbit->multiply_left(place, element, scratch);
  }
  return point;
}

std::uint64_t StabilizerChain::order(std::size_t level) const {
  std::int64_t order = 1;
  for (const BasicOrbit& orbit : orbits().subspan(level)) {
    if (__builtin_mul_overflow(order, orbit.size(), &order)) {
      fail<LimitError>("the permutation group is too large: its order is 2^63 or more, which is the limit");
    }
  }
  return static_cast<std::uint64_t>(order);
}

/// A member is t_k ... t_2 t_1, with t_i from the i-th transversal. The members that share t_1 to t_(i-1) send the
/// i-th base point to the images of its orbit under the prefix t_(i-1) ... t_1.
class StabilizerChain::Prefix {
 public:
  Prefix(std::size_t degree, bool as_word)
      : images_(identity_permutation(as_word ? 0 : degree)), scratch_(images_.size()) {
    if (as_word) word_.reserve(kLongestBase);
  }

  void prepend(const BasicOrbit& orbit, std::size_t place) {
    if (images_.empty()) {
      orbit.climb(place, [&](const std::uint32_t* label) { word_.push_back(label); });
    } else {
      orbit.multiply_left(place, images_, scratch_);
    }
  }

  std::uint32_t operator()(std::uint32_t point) const {
    for (const std::uint32_t* label : reversed(word_)) point = label[point];
    return images_.empty() ? point : images_[point];
  }

  /// Valid until the next call.
  std::span<const std::uint32_t> operator()(std::span<const std::uint32_t> points) {
    if (scratch_.size() < points.size()) scratch_.resize(points.size());
    const auto apply = [&](const std::uint32_t* label) {
      std::ranges::transform(points, scratch_.begin(), [&](std::uint32_t point) { return label[point]; });
      points = {scratch_.data(), points.size()};
    };
    if (!images_.empty()) apply(images_.data());
    for (const std::uint32_t* label : reversed(word_)) apply(label);
    return points;
  }

  Permutation images() && { return std::move(images_); }

 private:
  /// Empty for a word.
  Permutation images_;
  Permutation scratch_;
  /// The last factor first.
  std::vector<const std::uint32_t*> word_;
};

void StabilizerChain::prepare_ranks() {
  std::size_t length = 0;
  std::size_t steps = 0;
  for (BasicOrbit& orbit : orbits_) {
    orbit.flatten();
    steps += orbit.size() * length;
    length += orbit.depth(orbit.size() - 1);
  }
  prefers_words_ = steps < degree_ * length;
  for (std::uint32_t point = 0; point < degree_ && !orbits_.empty(); ++point)
    if (orbits_.front().place(point) != BasicOrbit::kOutside) first_orbit_.push_back(point);
}

template <class Images>
std::uint64_t StabilizerChain::rank_of(const Images& image_of) const {
  if (orbits_.empty()) return 0;
  const std::uint32_t first = image_of(orbits_.front().base_point());
  std::uint64_t rank = std::ranges::lower_bound(first_orbit_, first) - first_orbit_.begin();
  std::size_t chosen = orbits_.front().place(first);
  Prefix prefix(degree_, prefers_words_);
  for (std::size_t level = 1; level < orbits_.size(); ++level) {
    prefix.prepend(orbits_[level - 1], chosen);
    const std::uint32_t image = image_of(orbits_[level].base_point());
    const std::span<const std::uint32_t> images = prefix(orbits_[level].points());
    rank *= images.size();
    for (std::size_t place = 0; place < images.size(); ++place) {
      rank += images[place] < image ? 1 : 0;
      chosen = images[place] == image ? place : chosen;
    }
  }
  return rank;
}

StabilizerChain::Prefix StabilizerChain::member(std::uint64_t rank, bool as_word) const {
  Prefix prefix(degree_, as_word);
  if (orbits_.empty()) return prefix;
  std::array<std::uint32_t, kLongestBase> digits{};
  for (std::size_t level = orbits_.size(); level-- > 1;) {
    digits[level] = static_cast<std::uint32_t>(rank % orbits_[level].size());
    rank /= orbits_[level].size();
  }
  prefix.prepend(orbits_.front(), orbits_.front().place(first_orbit_[rank]));
  for (std::size_t level = 1; level < orbits_.size(); ++level) {
    const std::span<const std::uint32_t> images = prefix(orbits_[level].points());
    const auto chosen = std::ranges::find(images, point_of_rank(images, digits[level], degree_));
    prefix.prepend(orbits_[level], chosen - images.begin());
  }
  return prefix;
}

std::uint64_t StabilizerChain::rank(const Permutation& member) const {
  return rank_of([&](std::uint32_t point) { return member[point]; });
}

Permutation StabilizerChain::unrank(std::uint64_t rank) const { return member(rank, false).images(); }

std::uint64_t StabilizerChain::multiply(std::uint64_t a, std::uint64_t b) const {
  const Prefix first = member(a, prefers_words_);
  const Prefix second = member(b, prefers_words_);
  return rank_of([&](std::uint32_t point) { return second(first(point)); });
}

}  // namespace isotype::groups
