// A chain of subgroups 1 = G_0 < G_1 < ... < G_n, with the double cosets of each step.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::groups {

/// An element is t_n ... t_1, with each t_i from the transversal of its step. Its position has their places as digits,
/// the last fastest. So G_i has the positions below its order.
using Position = std::uint64_t;

/// HwH in a step from H up. Its cosets are uwH, for u in a transversal of the stabilizer K of wH in H.
struct DoubleCoset {
  Element representative = 0;
  /// Its cosets are consecutive.
  std::uint32_t first = 0;
  std::uint32_t size = 1;
  /// If K is a member of the chain, its level. Then u runs through the multiples of |K|.
  std::optional<std::size_t> stabilizer_level;
  /// If it is not, K is the product of these lists, the last on the left. Each x stands with w^-1 x w.
  std::vector<std::vector<std::pair<Position, Position>>> stabilizer_factors = {};
};

struct ChainStep {
  struct Coset {
    Element element;  ///< uw
    Position turn;    ///< u
    std::uint32_t double_coset;
  };

  std::uint64_t order = 1;
  /// The subgroup itself is the first of each.
  std::vector<Coset> cosets;
  std::vector<DoubleCoset> double_cosets;
  std::function<std::uint32_t(Element)> coset_of;

  std::uint32_t index() const { return static_cast<std::uint32_t>(cosets.size()); }
};

/// The representative of a double coset. These generate the group, and their matrices are sparse.
struct ChainLetter {
  std::uint32_t level;
  std::uint32_t double_coset;
};

/// Safe in threads, once it is built. The group must outlast it.
class SubgroupChain {
 public:
  explicit SubgroupChain(const FiniteGroup& group) : group_(&group), steps_(1) {}

  const FiniteGroup& group() const { return *group_; }
  std::size_t top() const { return steps_.size() - 1; }
  /// The step up to G_level, from 1 on.
  const ChainStep& step(std::size_t level) const { return steps_[level]; }
  std::uint64_t order(std::size_t level) const { return steps_[level].order; }

  /// For an element of G_level.
  Position position(Element g, std::size_t level) const;
  Position position(Element g) const { return position(g, top()); }
  Element element(Position position) const;
  /// From left to right.
  std::vector<ChainLetter> word(Position position) const;
  /// The elements from a position on. One product each, unless the chain has a quicker way.
  void list(Position first, std::span<Element> elements) const;
  using Lister = std::function<void(Position first, std::span<Element> elements)>;
  void list_by(Lister lister) { lister_ = std::move(lister); }

  /// Adds a step. Of each double coset but the subgroup's own it takes the representative, and either the level of its
  /// stabilizer or else its `turns`. `name_of` gives each coset another number below the index.
  void extend(std::vector<DoubleCoset> double_cosets, const std::vector<std::vector<Element>>& turns,
              std::function<std::uint32_t(Element)> name_of);
  /// Puts a chain of another direct factor on top. The maps lead from that factor into the group, and back.
  void extend(const SubgroupChain& factor, const ElementMap& embed, const ElementMap& component);

 private:
  void list_coset(Element t, std::size_t level, Position first, std::span<Element> elements) const;
  void append_word(Position position, std::size_t level, std::vector<ChainLetter>& word) const;

  const FiniteGroup* group_;
  std::vector<ChainStep> steps_;
  Lister lister_;
};

}  // namespace isotype::groups
