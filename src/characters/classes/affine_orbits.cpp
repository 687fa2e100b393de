#include "characters/classes/affine_orbits.hpp"

#include <algorithm>
#include <array>

#include "arithmetic/integers.hpp"
#include "characters/classes/class_powers.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/ranges.hpp"

namespace isotype::representations {

using arithmetic::ModularVector;
using groups::Element;

/// An element of the centralizer, as an affine map of V/U.
class AffineOrbits::Mover {
 public:
  static constexpr std::uint32_t kUnplaced = UINT32_MAX;

  Mover(const AffineOrbits& space, Element x, Element c)
      : element_(c), prime_(static_cast<std::uint32_t>(space.layer_->prime)), dimension_(space.free_columns_.size()) {
    const groups::Layer& layer = *space.layer_;
    const auto add_row = [&](ModularVector vector) {
      space.reduce(vector, kNoElement);
      for (const std::size_t column : space.free_columns_) rows_.push_back(vector[column]);
    };
    if (dimension_ > 0) add_row(layer.commutator(x, c));
    // v c = c v^c, and c has no digits in the layer.
    for (const std::size_t column : reversed(space.free_columns_))
      add_row(layer.vector_of(
          layer.quotient.multiply(layer.quotient.relations().strides().last(layer.dimension)[column], c)));
  }

  Element element() const { return element_; }

  // There are fewer than 2^32 points, so no sum overflows.
  std::uint32_t operator()(std::uint32_t point) const {
    std::array<std::uint64_t, 32> sums;  // NOLINT(*-member-init)
    std::copy_n(rows_.begin(), dimension_, sums.begin());
    for (std::size_t row = dimension_; point != 0; point /= prime_, row += dimension_) {
      const std::uint64_t digit = point % prime_;
      for (std::size_t k = 0; k < dimension_ && digit != 0; ++k) sums[k] += digit * rows_[row + k];
    }
    for (std::size_t k = 0; k < dimension_; ++k) point = point * prime_ + static_cast<std::uint32_t>(sums[k] % prime_);
    return point;
  }

 private:
  Element element_;
  std::uint32_t prime_;
  std::size_t dimension_;
  /// The image of 0, and the matrix from its last row up.
  std::vector<std::uint32_t> rows_;
};

AffineOrbits::AffineOrbits(const groups::Layer& layer, const LiftedClass& above, FunctionRef<void(LiftedClass)> found)
    : layer_(&layer) {
  const Element x = above.representative * layer.size;
  const auto basis = layer.quotient.relations().strides().last(layer.dimension);
  std::vector<Element> centralizer(basis.rbegin(), basis.rend());
  for (const Element c : reversed(above.centralizer)) centralizer.push_back(c * layer.size);
  const auto first_mover = std::ranges::lower_bound(centralizer, layer.centralizing);
  const std::vector<Element> kernel = find_translations(x, {centralizer.begin(), first_mover});

  std::uint64_t count = 1;
  for (std::size_t column = 0; column < layer.dimension; ++column) {
    if (std::ranges::count(translations_, column, &Translation::column) > 0) continue;
    free_columns_.push_back(column);
    count *= layer.prime;
  }
  require_few_classes(count / (layer.quotient.relations().order() / layer.centralizing));
  if (count >= Mover::kUnplaced) {
    fail<LimitError>("the group is too large: its classes need the orbits on {} vectors, and the limit is 2^32", count);
  }
  require_memory(2.0 * sizeof(std::uint32_t) * static_cast<double>(count), "the orbits on a layer of the group");
  places_.assign(count, Mover::kUnplaced);
  std::vector<Mover> movers;
  for (const Element c : std::span(first_mover, centralizer.end())) movers.emplace_back(*this, x, c);

  std::vector<std::uint32_t> points;
  points.reserve(count);
  for (std::uint32_t start = 0; start < count; ++start) {
    if (places_[start] != Mover::kUnplaced) continue;
    LiftedClass lifted{x, above.size * (layer.size / count), kernel};
    std::uint64_t rest = start;
    for (const std::size_t column : reversed(free_columns_)) {
      lifted.representative += rest % layer.prime * basis[column];
      rest /= layer.prime;
    }
    places_[start] = static_cast<std::uint32_t>(points.size());
    points.push_back(start);
    find_orbit(lifted, movers, points);
    std::ranges::reverse(lifted.centralizer);
    found(std::move(lifted));
  }
}

/// c -> [x, c] is a homomorphism on these elements, which come from the bottom up. Returns its kernel.
std::vector<Element> AffineOrbits::find_translations(Element x, std::span<const Element> elements) {
  std::vector<Element> kernel;
  for (const Element c : elements) {
    ModularVector shift = layer_->commutator(x, c);
    const Element reduced = reduce(shift, c);
    const auto lead = std::ranges::find_if(shift, [](std::uint64_t digit) { return digit != 0; });
    if (lead == shift.end()) {
      kernel.push_back(reduced);
      continue;
    }
    const std::uint64_t scale = arithmetic::inverse_mod(layer_->prime - *lead, layer_->prime);
    Translation translation{static_cast<std::size_t>(lead - shift.begin()), ModularVector(shift.size()),
                            layer_->quotient.power(reduced, scale)};
    arithmetic::add_multiple(translation.vector, shift, scale, layer_->prime);
    const auto later = std::ranges::lower_bound(translations_, translation.column, {}, &Translation::column);
    translations_.insert(later, std::move(translation));
  }
  return kernel;
}

/// Moves a vector to the least of its coset of U. Returns `element` times the translations, unless it is kNoElement.
Element AffineOrbits::reduce(ModularVector& vector, Element element) const {
  for (const Translation& translation : translations_) {
    const std::uint64_t times = vector[translation.column];
    if (times == 0) continue;
    arithmetic::add_multiple(vector, translation.vector, times, layer_->prime);
    if (element != kNoElement)
      element = layer_->quotient.multiply(element, layer_->quotient.power(translation.element, times));
  }
  return element;
}

std::uint32_t AffineOrbits::point_of(ModularVector vector) const {
  reduce(vector, kNoElement);
  std::uint64_t point = 0;
  for (const std::size_t column : free_columns_) point = point * layer_->prime + vector[column];
  return static_cast<std::uint32_t>(point);
}

/// `element` times one that takes this point to the first of its orbit.
Element AffineOrbits::back_to_start(const Orbit& orbit, std::uint32_t point, Element element) const {
  std::uint32_t place = places_[point] - orbit.first_place;
  for (const Step& step : reversed(orbit.steps)) {
    element = layer_->quotient.multiply(element, layer_->quotient.power(step.inverse, place / step.block));
    place %= step.block;
  }
  return element;
}

/// Of the last point. Each mover normalizes those before it, so it keeps their orbit or permutes p disjoint copies.
void AffineOrbits::find_orbit(LiftedClass& lifted, std::span<const Mover> movers, std::vector<std::uint32_t>& points) {
  const groups::PcPresentation& group = layer_->quotient;
  const std::size_t first = points.size() - 1;
  Orbit& orbit = orbits_.emplace_back(Orbit{static_cast<std::uint32_t>(first), {}});
  for (const Mover& mover : movers) {
    if (const std::uint32_t image = mover(points[first]); places_[image] != Mover::kUnplaced) {
      const Element keeping = back_to_start(orbit, image, mover.element());
      ModularVector shift =
          translations_.empty() ? ModularVector() : layer_->commutator(lifted.representative, keeping);
      lifted.centralizer.push_back(reduce(shift, keeping));
      continue;
    }
    const std::size_t block = points.size() - first;
    const std::uint64_t prime = group.relations().relative_order(group.depth(mover.element()));
    orbit.steps.push_back({group.inverse(mover.element()), static_cast<std::uint32_t>(block)});
    lifted.size *= prime;
    for (std::size_t place = first; place < first + (prime - 1) * block; ++place) {
      points.push_back(mover(points[place]));
      places_[points.back()] = static_cast<std::uint32_t>(place + block);
    }
  }
}

std::size_t AffineOrbits::orbit_of(std::uint32_t point) const {
  return std::ranges::upper_bound(orbits_, places_[point], {}, &Orbit::first_place) - orbits_.begin() - 1;
}

std::size_t AffineOrbits::class_of(Element g) const {
  return orbits_.size() == 1 ? 0 : orbit_of(point_of(layer_->vector_of(g)));
}

Element AffineOrbits::conjugator(Element g) const {
  const std::uint32_t point = point_of(layer_->vector_of(g));
  const Element back = back_to_start(orbits_[orbit_of(point)], point, 0);
  if (translations_.empty()) return back;
  ModularVector vector = layer_->vector_of(g);
  if (back != 0) arithmetic::add_multiple(vector, layer_->commutator(g, back), 1, layer_->prime);
  return reduce(vector, back);
}

}  // namespace isotype::representations
