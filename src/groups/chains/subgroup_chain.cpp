#include "groups/chains/subgroup_chain.hpp"

namespace isotype::groups {

Position SubgroupChain::position(Element g, std::size_t level) const {
  Position position = 0;
  for (; g != group_->identity(); --level) {
    const std::uint32_t coset = steps_[level].coset_of(g);
    if (coset != 0) g = group_->multiply(group_->inverse(steps_[level].cosets[coset].element), g);
    position += coset * order(level - 1);
  }
  return position;
}

Element SubgroupChain::element(Position position) const {
  Element g = group_->identity();
  for (std::size_t level = top(); position != 0; position %= order(--level)) {
    const std::uint64_t coset = position / order(level - 1);
    if (coset != 0) g = group_->multiply(g, steps_[level].cosets[coset].element);
  }
  return g;
}

void SubgroupChain::append_word(Position position, std::size_t level, std::vector<ChainLetter>& word) const {
  for (; position != 0; position %= order(--level)) {
    const ChainStep::Coset& coset = steps_[level].cosets[position / order(level - 1)];
    if (coset.double_coset == 0) continue;
    append_word(coset.turn, level - 1, word);
    word.push_back({static_cast<std::uint32_t>(level), coset.double_coset});
  }
}

std::vector<ChainLetter> SubgroupChain::word(Position position) const {
  std::vector<ChainLetter> letters;
  append_word(position, top(), letters);
  return letters;
}

void SubgroupChain::list_coset(Element t, std::size_t level, Position first, std::span<Element> elements) const {
  if (level == 0) elements.front() = t;
  while (level > 0 && !elements.empty()) {
    const std::uint64_t below = order(level - 1);
    const std::size_t count = std::min<std::uint64_t>(elements.size(), below - first % below);
    const Element inner = first < below ? t : group_->multiply(t, steps_[level].cosets[first / below].element);
    list_coset(inner, level - 1, first % below, elements.first(count));
    elements = elements.subspan(count);
    first += count;
  }
}

void SubgroupChain::list(Position first, std::span<Element> elements) const {
  if (elements.empty()) return;
  lister_ ? lister_(first, elements) : list_coset(group_->identity(), top(), first, elements);
}

void SubgroupChain::extend(std::vector<DoubleCoset> double_cosets, const std::vector<std::vector<Element>>& turns,
                           std::function<std::uint32_t(Element)> name_of) {
  ChainStep step;
  step.double_cosets.push_back({.representative = group_->identity(), .stabilizer_level = top()});
  step.cosets.push_back({group_->identity(), 0, 0});
  for (std::uint32_t given = 0; given < double_cosets.size(); ++given) {
    DoubleCoset& added = step.double_cosets.emplace_back(std::move(double_cosets[given]));
    added.first = step.index();
    const auto add_coset = [&](Element u, Position turn) {
      step.cosets.push_back({group_->multiply(u, added.representative), turn, given + 1});
    };
    if (added.stabilizer_level) {
      for (Position u = 0; u < order(top()); u += order(*added.stabilizer_level)) add_coset(element(u), u);
    } else {
      for (const Element u : turns[given]) add_coset(u, position(u));
    }
    added.size = step.index() - added.first;
  }
  std::vector<std::uint32_t> by_name(step.index());
  for (std::uint32_t coset = 0; coset < step.index(); ++coset) by_name[name_of(step.cosets[coset].element)] = coset;
  step.coset_of = [by_name, name = std::move(name_of)](Element g) { return by_name[name(g)]; };
  step.order = order(top()) * step.index();
  steps_.push_back(std::move(step));
}

void SubgroupChain::extend(const SubgroupChain& factor, const ElementMap& embed, const ElementMap& component) {
  const std::size_t base = top();
  const std::uint64_t scale = order(base);
  // The number of a product of elements of different factors is the sum of their numbers, counted from the identity's.
  lister_ = [lower = *this, factor, embed, scale](Position first, std::span<Element> elements) {
    std::vector<Element> uppers((first + elements.size() - 1) / scale - first / scale + 1);
    factor.list(first / scale, uppers);
    std::vector<Element> lowers(std::min<std::uint64_t>(scale, elements.size()));
    const std::size_t before_wrap = std::min<std::uint64_t>(lowers.size(), scale - first % scale);
    lower.list(first % scale, std::span(lowers).first(before_wrap));
    lower.list(0, std::span(lowers).subspan(before_wrap));
    for (Element& upper : uppers) upper = embed(upper) - lower.group().identity();
    for (std::size_t k = 0; k < elements.size(); ++k) {
      elements[k] = uppers[(first % scale + k) / scale] + lowers[k % scale];
    }
  };
  for (std::size_t level = 1; level <= factor.top(); ++level) {
    ChainStep& step = steps_.emplace_back(factor.step(level));
    step.order *= scale;
    step.coset_of = [inner = factor.step(level).coset_of, component](Element g) { return inner(component(g)); };
    for (ChainStep::Coset& coset : step.cosets) coset = {embed(coset.element), coset.turn * scale, coset.double_coset};
    for (DoubleCoset& double_coset : step.double_cosets) {
      double_coset.representative = embed(double_coset.representative);
      if (double_coset.stabilizer_level) *double_coset.stabilizer_level += base;
      // They served to construct the factor's irreducibles, and nothing else reads them.
      double_coset.stabilizer_factors.clear();
    }
  }
}

}  // namespace isotype::groups
