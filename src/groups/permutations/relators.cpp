#include "groups/permutations/relators.hpp"

#include <algorithm>
#include <bit>
#include <iterator>

#include "groups/families/direct_product.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "support/errors.hpp"

namespace isotype::groups {

std::vector<std::uint64_t> numbered_subgroups(const FiniteGroup& group) {
  std::vector<std::uint64_t> orders{group.order()};
  if (const auto* permutations = dynamic_cast<const PermutationGroup*>(&group)) {
    for (const BasicOrbit& orbit : permutations->chain().orbits()) orders.push_back(orders.back() / orbit.size());
  } else if (const auto* soluble = dynamic_cast<const PcGroup*>(&group)) {
    for (const Element stride : soluble->presentation().relations().strides()) orders.push_back(stride);
  } else if (const auto* product = dynamic_cast<const DirectProduct*>(&group); product && group.identity() == 0) {
    for (const GroupPtr& factor : product->factors()) {
      const std::uint64_t rest = orders.back() / factor->order();
      for (const std::uint64_t order : numbered_subgroups(*factor)) orders.push_back(order * rest);
    }
  }
  orders.push_back(1);
  orders.erase(std::unique(orders.begin(), orders.end()), orders.end());
  return orders;
}

Relators::Relators(const FiniteGroup& group, const Run& run) : group_(group), values_(group.generators()) {
  constexpr std::uint64_t kLargestIndex = 1 << 24;
  constexpr std::size_t kPatience = 6;
  const std::size_t generators = values_.size();
  std::vector<std::uint64_t> orders = numbered_subgroups(group);
  if (orders.size() == 1) orders.push_back(1);
  for (std::size_t k = 0; k + 1 < orders.size(); ++k) {
    Level& level = levels_.emplace_back(Level{orders[k + 1], orders[k] / orders[k + 1]});
    if (level.index > kLargestIndex) {
      fail<LimitError>("the group has a step of index {}, and the limit for its relations is 2^24", level.index);
    }
    for (std::uint32_t x = 0; x < generators; ++x) {
      if (k == 0 || (values_[x] < orders[k] && values_[x] >= level.stride)) level.letters.push_back(x);
    }
    if (k == 0) level.pool = level.letters;
    for (std::size_t draws = 0; !find_cosets(level, run); ++draws) {
      const std::uint32_t letter = draw(k, draws >= kPatience);
      if (level.index > 2 || values_[letter] >= level.stride) level.letters.push_back(letter);
    }
  }
  const auto need = [&](std::uint32_t letter) {
    if (letter >= generators) products_[letter - generators].is_needed = true;
  };
  add_squares();
  for (const Letters& squares : squares_) std::ranges::for_each(squares, need);
  for (const Level& level : levels_) std::ranges::for_each(level.letters, need);
  for (std::size_t k = products_.size(); k-- > 0;) {
    if (products_[k].is_needed) std::ranges::for_each(std::array{products_[k].left, products_[k].right}, need);
  }
}

void Relators::add_squares() {
  const auto* soluble = dynamic_cast<const PcGroup*>(&group_);
  if (soluble == nullptr || !std::ranges::equal(group_.generators(), soluble->presentation().relations().strides()))
    return;
  presentation_ = &soluble->presentation().relations();
  for (std::uint32_t x = 0; x < presentation_->size(); ++x) {
    Letters& squares = squares_.emplace_back(1, x);
    while (presentation_->relative_order(x) >> squares.size() != 0)
      squares.push_back(product(squares.back(), squares.back()));
  }
}

Relators::Letters Relators::power(std::size_t generator, std::uint64_t exponent) const {
  Letters letters;
  for (std::size_t bit = 0; exponent >> bit != 0; ++bit) {
    if ((exponent >> bit & 1U) != 0) letters.push_back(squares_[generator][bit]);
  }
  return letters;
}

Relators::Letters Relators::normal_form(Element g) const {
  Letters letters;
  for (std::size_t x = 0; x < squares_.size(); ++x)
    std::ranges::copy(power(x, presentation_->digit(g, x)), std::back_inserter(letters));
  return letters;
}

bool Relators::presentation_holds(FunctionRef<bool(const Letters&, const Letters&)> holds, const Run& run) const {
  const PcRelations& relations = *presentation_;
  for (std::uint32_t i = 0; i < relations.size(); ++i) {
    run.check_stop();
    if (!holds(power(i, relations.relative_order(i)), normal_form(relations.power(i)))) return false;
    for (std::uint32_t j = i + 1; j < relations.size(); ++j) {
      if (!holds({j, i}, normal_form(relations.stride(i) + relations.conjugate(j, i)))) return false;
    }
  }
  return true;
}

std::uint32_t Relators::product(std::uint32_t left, std::uint32_t right) {
  products_.push_back({left, right});
  values_.push_back(group_.multiply(values_[left], values_[right]));
  return static_cast<std::uint32_t>(values_.size() - 1);
}

// A pool that does not generate its level's group is mended by elements that come down from the top.
std::uint32_t Relators::draw(std::size_t level, bool afresh) {
  constexpr std::size_t kPool = 3;
  Letters& pool = levels_[level].pool;
  while (level > 0 && (pool.size() < kPool || afresh)) {
    const Level& above = levels_[level - 1];
    std::uint32_t letter = draw(level - 1, std::exchange(afresh, false));
    for (Place at = above.back.places[values_[letter] / above.stride]; at != 0; at = above.back.steps[at].parent) {
      letter = product(letter, above.letters[above.back.steps[at].generator]);
    }
    pool.push_back(letter);
  }
  if (pool.size() == 1) pool.push_back(pool.front());
  const std::size_t place = random_() % pool.size();
  const std::size_t other = (place + 1 + random_() % (pool.size() - 1)) % pool.size();
  return pool[place] = product(pool[place], pool[other]);
}

/// Whether the letters reach all cosets in few steps.
bool Relators::find_cosets(Level& level, const Run& run) const {
  const std::uint64_t start = group_.identity() / level.stride % level.index;
  std::vector sources(level.letters.size(), std::vector<std::uint32_t>(level.index));
  level.members.assign(level.index, group_.identity());
  std::vector<bool> known(level.index);
  known[start] = true;
  const auto step = [&](Element coset, std::size_t k) {
    const Element g = group_.multiply(level.members[coset], values_[level.letters[k]]);
    const Element next = g / level.stride;
    if (!known[next]) level.members[next] = g;
    known[next] = true;
    sources[k][next] = static_cast<std::uint32_t>(coset);
    return next;
  };
  level.away = Listing(level.index, start, level.letters.size(), step, run);
  if (level.away.size() < level.index) return false;
  const auto step_back = [&](Element coset, std::size_t k) -> Element { return sources[k][coset]; };
  level.back = Listing(level.index, start, level.letters.size(), step_back, run);
  return level.away.word(level.away.members.back()).size() <= 2 * std::bit_width(level.index);
}

Relators::Letters Relators::coset_word(const Level& level, std::uint64_t coset) const {
  Letters letters = level.away.word(coset);
  for (std::uint32_t& letter : letters) letter = level.letters[letter];
  return letters;
}

Relators::Letters Relators::word(Element g, std::size_t first_level) const {
  Letters letters;
  for (const Level& level : std::span(levels_).subspan(first_level)) {
    const std::uint64_t coset = g / level.stride;
    const Letters last = coset_word(level, coset);
    letters.insert(letters.begin(), last.begin(), last.end());
    if (!last.empty()) g = group_.multiply(g, group_.inverse(level.members[coset]));
  }
  return letters;
}

// By these relations, the products of one coset's word from each level are closed under every generator.
bool Relators::all_hold(FunctionRef<bool(const Letters&, const Letters&)> holds, const Run& run) const {
  if (presentation_ != nullptr) return presentation_holds(holds, run);
  for (std::size_t k = 0; k < levels_.size(); ++k) {
    const Level& level = levels_[k];
    for (std::uint64_t coset = 0; coset < level.index; ++coset) {
      run.check_stop();
      for (const std::uint32_t letter : level.letters) {
        Letters left = coset_word(level, coset);
        left.push_back(letter);
        const Letters right = word(group_.multiply(level.members[coset], values_[letter]), k);
        if (left != right && !holds(left, right)) return false;
      }
    }
  }
  return true;
}

}  // namespace isotype::groups
