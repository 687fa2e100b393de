#include "groups/listed/word_tree.hpp"

#include <algorithm>

namespace isotype::groups {

WordTree::WordTree(const FiniteGroup& group) : identity_(group.identity()), edges_(group.order(), {group.order(), 0}) {
  const std::vector<Element> generators = group.generators();
  std::vector<Element> queue{identity_};
  edges_[identity_].parent = identity_;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (std::uint32_t x = 0; x < generators.size(); ++x) {
      const Element product = group.multiply(queue[next], generators[x]);
      if (edges_[product].parent != group.order()) continue;
      edges_[product] = {queue[next], x};
      queue.push_back(product);
    }
  }
}

std::vector<std::uint32_t> WordTree::letters(Element g) const {
  std::vector<std::uint32_t> word;
  for (; g != identity_; g = edges_[g].parent) word.push_back(edges_[g].generator);
  std::reverse(word.begin(), word.end());
  return word;
}

}  // namespace isotype::groups
