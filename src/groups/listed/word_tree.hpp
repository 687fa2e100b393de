#pragma once

#include "groups/finite_group.hpp"

namespace isotype::groups {

/// A shortest word in the user's generators for each element, found breadth first with |G| products per generator.
class WordTree {
 public:
  explicit WordTree(const FiniteGroup& group);

  /// The generators whose product, from left to right, is g.
  std::vector<std::uint32_t> letters(Element g) const;

 private:
  struct Edge {
    Element parent;
    std::uint32_t generator;
  };

  Element identity_;
  std::vector<Edge> edges_;
};

}  // namespace isotype::groups
