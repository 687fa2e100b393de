#include "characters/classes/class_tree.hpp"

#include <algorithm>

#include "arithmetic/integers.hpp"

namespace isotype::representations {
namespace {

using arithmetic::inverse_mod;
using arithmetic::multiply_mod;
using arithmetic::power_mod;
using arithmetic::subtract_mod;
using groups::Element;

/// The k with t + k * shift = 0.
std::uint64_t steps_to_zero(std::uint64_t t, std::uint64_t shift, std::uint64_t prime) {
  return shift == 1 ? prime - t : multiply_mod(prime - t, inverse_mod(shift, prime), prime);
}

std::uint64_t fixed_point(std::uint64_t factor, std::uint64_t shift, std::uint64_t prime) {
  return multiply_mod(shift, inverse_mod(subtract_mod(1, factor, prime), prime), prime);
}

}  // namespace

void ClassTree::reset(const groups::PcMultiplier& group) {
  group_ = &group;
  nodes_.assign(1, {});
  pivots_.clear();
  generators_.clear();
  runs_.assign(1, {0, 0});
  first_class_ = 0;
  for (std::size_t level = 0; level < group.relations().size(); ++level) {
    enter_level(level);
    next_runs_.clear();
    next_generators_.clear();
    for (const Run centralizer : runs_) lift(first_class_++, centralizer);
    runs_.swap(next_runs_);
    generators_.swap(next_generators_);
  }
  // The first class closes the ranges of the last parent.
  nodes_[first_class_].first_child = static_cast<std::uint32_t>(nodes_.size());
  nodes_[first_class_].first_pivot = static_cast<std::uint32_t>(pivots_.size());
}

void ClassTree::enter_level(std::size_t level) {
  const groups::PcRelations& chief = group_->relations();
  level_ = level;
  prime_ = chief.relative_order(level);
  is_last_level_ = level + 1 == chief.size();
  factors_.resize(level);
  for (std::size_t i = 0; i < level; ++i) factors_[i] = chief.conjugate(level, i) / chief.stride(level);
  is_central_level_ = std::all_of(factors_.begin(), factors_.end(), [](std::uint64_t factor) { return factor == 1; });

  central_below_ = chief.order();
  for (std::size_t j = 1; j <= level; ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (chief.conjugate(j, i) - chief.stride(j) >= chief.stride(level)) central_below_ = chief.stride(j);
    }
  }
}

/// The m with x_level^element = x_level^m.
std::uint64_t ClassTree::factor_of(Element element) const {
  if (is_central_level_) return 1;
  std::uint64_t factor = 1;
  for (std::size_t i = 0; i < level_; ++i) {
    if (factors_[i] == 1) continue;
    factor = multiply_mod(factor, power_mod(factors_[i], group_->relations().digit(element, i), prime_), prime_);
  }
  return factor;
}

void ClassTree::lift(std::size_t node, Run centralizer) {
  nodes_[node].first_child = static_cast<std::uint32_t>(nodes_.size());
  nodes_[node].first_pivot = static_cast<std::uint32_t>(pivots_.size());
  const Node parent = nodes_[node];
  const Element x = parent.representative;
  const Element stride = group_->relations().stride(level_);

  movers_.resize(centralizer.count + 1);
  std::size_t lowest = movers_.size();
  for (std::size_t k = movers_.size(); k-- > 0;) {
    const Element c = k < centralizer.count ? generators_[centralizer.first + k] : stride;
    Mover& mover = movers_[k] = {c, 1, 0, 1};
    if (c < central_below_) continue;
    mover.factor = factor_of(c);
    if (x >= central_below_) {
      // x c = c x x_level^shift, so the two differ in their last digit only.
      const Element left = group_->multiply_to(x, c, level_ + 1);
      const Element right = group_->multiply_to(c, x, level_ + 1);
      if (left != right) mover.shift = subtract_mod(left, right, prime_ * stride) / stride;
    }
    if (lowest == movers_.size() && (mover.factor != 1 || mover.shift != 0)) {
      lowest = k;
      if (is_last_level_ && mover.factor == 1) break;
    }
  }

  // The lowest generator that moves anything generates a minimal normal subgroup of the image. If the image holds the
  // translations, they are its only one.
  if (lowest == movers_.size()) {
    const Run whole = keep_movers();
    for (std::uint64_t digit = 0; digit < prime_; ++digit) add_child(parent, digit, 1, digit, whole);
  } else if (movers_[lowest].factor == 1) {
    lift_by_translation(parent, lowest);
  } else {
    lift_by_scaling(parent, lowest);
  }
}

/// Stores the movers as a centralizer for the next level, but for those that were struck out as the identity.
ClassTree::Run ClassTree::keep_movers() {
  if (is_last_level_) return {0, 0};
  const auto first = static_cast<std::uint32_t>(next_generators_.size());
  for (const Mover& mover : movers_) {
    if (mover.element != 0) next_generators_.push_back(mover.element);
  }
  return {first, static_cast<std::uint32_t>(next_generators_.size()) - first};
}

void ClassTree::add_child(const Node& parent, std::uint64_t digit, std::uint64_t length, std::uint64_t label,
                          Run centralizer) {
  nodes_.push_back({parent.representative + digit * group_->relations().stride(level_), parent.size * length, label});
  if (!is_last_level_) next_runs_.push_back(centralizer);
}

/// One orbit. The stabilizer of 0 loses the pivot, and each generator above it is mended by a power of it.
void ClassTree::lift_by_translation(const Node& parent, std::size_t pivot) {
  const Mover translation = pivots_.emplace_back(movers_[pivot]);
  movers_[pivot].element = 0;
  for (Mover& mover : std::span(movers_).first(is_last_level_ ? 0 : pivot)) {
    if (mover.shift == 0) continue;
    const Element mend = group_->power(translation.element, steps_to_zero(mover.shift, translation.shift, prime_));
    mover.element = group_->multiply_to(mover.element, mend, level_ + 1);
  }
  add_child(parent, 0, prime_, 0, keep_movers());
}

/// The fixed point keeps the whole centralizer. The other orbits are the cosets of the group of factors, of some order
/// m: they are told apart by (t - fixed point)^m, and their stabilizer is the kernel of the factor.
void ClassTree::lift_by_scaling(const Node& parent, std::size_t lowest) {
  const std::uint64_t centre = fixed_point(movers_[lowest].factor, movers_[lowest].shift, prime_);
  add_child(parent, centre, 1, 0, keep_movers());

  std::uint64_t length = 1;
  for (std::size_t k = lowest + 1; k-- > 0;) {
    Mover& mover = movers_[k];
    if (power_mod(mover.factor, length, prime_) != 1) {
      mover.orbit_length = length *= group_->relations().relative_order(group_->relations().depth(mover.element));
      pivots_.push_back(mover);
      mover.element = 0;
    } else if (!is_last_level_) {
      mover.element = sift(mover.element, mover.factor, std::span(pivots_).subspan(parent.first_pivot), prime_);
    }
  }
  const Run kernel = keep_movers();

  const std::size_t first = nodes_.size();
  seen_.assign(prime_, false);
  seen_[0] = true;
  for (std::uint64_t digit = 0, missing = (prime_ - 1) / length; missing > 0; ++digit) {
    const std::uint64_t label = power_mod(subtract_mod(digit, centre, prime_), length, prime_);
    if (seen_[label]) continue;
    seen_[label] = true;
    add_child(parent, digit, length, label, kernel);
    --missing;
  }
  std::sort(nodes_.begin() + static_cast<std::ptrdiff_t>(first), nodes_.end(),
            [](const Node& left, const Node& right) { return left.label < right.label; });
}

/// The element times those powers of the pivots that bring `factor` to 1.
Element ClassTree::sift(Element element, std::uint64_t factor, std::span<const Mover> pivots,
                        std::uint64_t prime) const {
  for (std::size_t k = pivots.size(); k-- > 0 && factor != 1;) {
    const std::uint64_t below = k == 0 ? 1 : pivots[k - 1].orbit_length;
    const std::uint64_t step = power_mod(pivots[k].factor, below, prime);
    std::uint64_t exponent = 0;
    for (std::uint64_t rest = power_mod(factor, below, prime); rest != 1; rest = multiply_mod(rest, step, prime)) {
      ++exponent;
    }
    element = group_->multiply(element, group_->power(pivots[k].element, exponent));
    factor = multiply_mod(factor, power_mod(pivots[k].factor, exponent, prime), prime);
  }
  return element;
}

/// Conjugates the element, level by level, until it is its class's representative.
std::size_t ClassTree::class_of(Element element) const {
  const groups::PcRelations& chief = group_->relations();
  const Node* node = nodes_.data();
  for (std::size_t level = 0; level < chief.size(); ++level) {
    const std::uint64_t prime = chief.relative_order(level);
    const std::uint64_t digit = chief.digit(element, level);
    const std::span pivots(pivots_.data() + node->first_pivot, node[1].first_pivot - node->first_pivot);
    const std::span children(nodes_.data() + node->first_child, node[1].first_child - node->first_child);
    if (pivots.empty()) {
      node = &children[digit];
      continue;
    }
    const Mover& lowest = pivots.front();
    if (lowest.factor == 1) {
      node = children.data();
      if (digit == 0) continue;
      element = group_->conjugate(element, group_->power(lowest.element, steps_to_zero(digit, lowest.shift, prime)));
      continue;
    }
    const std::uint64_t centre = fixed_point(lowest.factor, lowest.shift, prime);
    const std::uint64_t offset = subtract_mod(digit, centre, prime);
    const std::uint64_t label = power_mod(offset, pivots.back().orbit_length, prime);
    node = &*std::partition_point(children.begin(), children.end(),
                                  [&](const Node& child) { return child.label < label; });
    const std::uint64_t wanted = subtract_mod(chief.digit(node->representative, level), centre, prime);
    if (wanted == offset) continue;
    const std::uint64_t excess = multiply_mod(offset, inverse_mod(wanted, prime), prime);
    element = group_->conjugate(element, sift(0, excess, pivots, prime));
  }
  return static_cast<std::size_t>(node - classes().data());
}

}  // namespace isotype::representations
