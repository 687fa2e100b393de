#include "groups/pc/pc_presentation.hpp"

#include <bit>

#include "arithmetic/integers.hpp"
#include "support/errors.hpp"

namespace isotype::groups {

PcPresentation::PcPresentation(PcRelations relations) : relations_(std::move(relations)), actions_(relations_.size()) {
  for (std::size_t i = relations_.size(); i-- > 0;) record_action(i);
}

PcPresentation::PcPresentation(std::span<const std::uint64_t> relative_orders, std::span<const WrittenRelation> written,
                               std::span<const std::string> names)
    : relations_(relative_orders), actions_(relations_.size()) {
  // From the bottom up, so that each right side is collected in a subgroup that is known to be consistent.
  for (std::size_t i = relations_.size(); i-- > 0;) {
    for (const WrittenRelation& relation : written) {
      if (relation.upper != i) continue;
      for (const Letter& letter : relation.right) {
        if (letter.generator <= i) {
          fail("not a pc-presentation: a relation of {0} has {1} on its right, where only generators below {0} may be",
               names[i], names[letter.generator]);
        }
      }
      (relation.lower == i ? relations_.power(i) : relations_.conjugate(relation.lower, i)) = evaluate(relation.right);
    }
    record_action(i);
    check_extension(i, names);
  }
}

void PcPresentation::record_action(std::size_t i) {
  const std::size_t n = relations_.size();
  Action& action = actions_[i];
  std::size_t moved_end = n;
  while (moved_end > i + 1 && relations_.conjugate(moved_end - 1, i) == relations_.stride(moved_end - 1)) --moved_end;
  action.fixes_below = relations_.stride(moved_end - 1);
  if (moved_end == i + 1) return;
  const std::size_t doublings = std::bit_width(relations_.relative_order(i) - 1);
  action.images.resize(doublings * n);
  for (std::size_t k = 0; k < doublings; ++k) {
    for (std::size_t j = i + 1; j < moved_end; ++j) {
      action.images[k * n + j] =
          k == 0 ? relations_.conjugate(j, i) : act_once(action.images[(k - 1) * n + j], i, k - 1);
    }
  }
}

// Hölder's conditions for a cyclic extension of H = G_(i+1): the action is an endomorphism of H, it fixes the power
// of x_i that lies in H, and its own power is conjugation by that element.
void PcPresentation::check_extension(std::size_t i, std::span<const std::string> names) const {
  const auto image = [&](Element a) { return act(a, i, 1); };
  const auto refuse = [&](const std::string& cause) { fail("the presentation is not consistent: {}", cause); };
  const std::uint64_t order = relations_.relative_order(i);
  for (std::size_t j = i + 1; j < relations_.size(); ++j) {
    const Element x = image(relations_.stride(j));
    if (power(x, relations_.relative_order(j)) != image(relations_.power(j))) {
      refuse(fmt::format("conjugation by {} does not keep the power relation of {}", names[i], names[j]));
    }
    for (std::size_t k = j + 1; k < relations_.size(); ++k) {
      if (multiply(image(relations_.stride(k)), x) != multiply(x, image(relations_.conjugate(k, j)))) {
        refuse(fmt::format("conjugation by {} does not keep the relation of {}^{}", names[i], names[k], names[j]));
      }
    }
    if (act(x, i, order - 1) != conjugate(relations_.stride(j), relations_.power(i))) {
      refuse(fmt::format("conjugating {1} by {0} {2} times is not conjugating it by {0}^{2} = {3}", names[i], names[j],
                         order, format_word(relations_.word(relations_.power(i)), names)));
    }
  }
  if (image(relations_.power(i)) != relations_.power(i)) {
    refuse(fmt::format("{0} does not commute with its own power {0}^{1}", names[i], order));
  }
}

Element PcPresentation::act_once(Element a, std::size_t i, std::size_t doubling) const {
  const Action& action = actions_[i];
  Element result = 0;
  for (std::size_t j = i + 1; a >= action.fixes_below; ++j) {
    j = depth(a, j);
    const Element image = action.images[doubling * relations_.size() + j];
    result = multiply_from(result, power(image, a / relations_.stride(j)), i + 1);
    a %= relations_.stride(j);
  }
  return multiply_from(result, a, i + 1);
}

Element PcPresentation::act(Element a, std::size_t i, std::uint64_t exponent) const {
  if (a < actions_[i].fixes_below) return a;
  for (; exponent != 0; exponent &= exponent - 1) a = act_once(a, i, std::countr_zero(exponent));
  return a;
}

// (head x_i^s tail) x_i^t = head x_i^(s+t) tail^(x_i^t), for each letter of b, which lies in G_first.
Element PcPresentation::multiply_from(Element a, Element b, std::size_t first) const {
  for (std::size_t i = first; b != 0; ++i) {
    i = depth(b, i);
    const Element stride = relations_.stride(i);
    const std::uint64_t order = relations_.relative_order(i);
    const Element rest = a % (stride * order);
    if (rest == 0) return a + b;
    const std::uint64_t exponent = b / stride;
    b %= stride;
    std::uint64_t sum = rest / stride + exponent;
    Element tail = act(rest % stride, i, exponent);
    if (sum >= order) {
      sum -= order;
      tail = multiply_from(relations_.power(i), tail, i + 1);
    }
    a += sum * stride + tail - rest;
  }
  return a;
}

Element PcPresentation::multiply(Element a, Element b) const { return multiply_from(a, b, 0); }

Element PcPresentation::inverse(Element a) const {
  Element result = 0;
  for (std::size_t i = 0; a != 0; ++i) {
    i = depth(a, i);
    const Element letter = (relations_.relative_order(i) - a / relations_.stride(i)) * relations_.stride(i);
    a = multiply_from(a, letter, i);
    result += letter;
  }
  return result;
}

Element PcPresentation::power(Element a, std::uint64_t exponent) const {
  if (exponent == 0) return 0;
  if (exponent == 1 || a == 0) return a;
  const std::size_t i = depth(a);
  const Element stride = relations_.stride(i);
  if (relations_.power(i) == 0 && a % stride == 0) {
    return arithmetic::multiply_mod(a / stride, exponent, relations_.relative_order(i)) * stride;
  }
  return arithmetic::power_by_squaring(a, exponent, [&](Element x, Element y) { return multiply_from(x, y, i); });
}

Element PcPresentation::evaluate(const Word& word) const {
  Element result = 0;
  for (const auto& [generator, exponent] : word) {
    const Element x = relations_.stride(generator);
    const auto size = static_cast<std::uint64_t>(exponent);
    result = multiply(result, exponent < 0 ? power(inverse(x), 0 - size) : power(x, size));
  }
  return result;
}

std::vector<std::string> numbered_names(std::size_t count) {
  std::vector<std::string> names;
  for (std::size_t k = 1; k <= count; ++k) names.push_back(fmt::format("g{}", k));
  return names;
}

std::string format_word(const Word& word, std::span<const std::string> names) {
  std::string text;
  for (const auto& [generator, exponent] : word) {
    text.append(text.empty() ? "" : "*").append(names[generator]);
    if (exponent != 1) text += fmt::format("^{}", exponent);
  }
  return text.empty() ? "1" : text;
}

}  // namespace isotype::groups
