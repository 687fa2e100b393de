#include "groups/permutations/block_systems.hpp"

namespace isotype::groups {
namespace {

// Both are part of the rule for the representatives of large groups' classes.
constexpr std::size_t kSuborbitsTried = 12;
constexpr std::size_t kMostBlockSystems = 12;

/// Empty if the whole orbit is one block.
Partition finest_joining(const StabilizerTree& tree, std::uint32_t root, std::span<const std::uint32_t> others) {
  Merger merger(identity_permutation(tree.degree()));
  std::size_t left = tree.top().orbit_length(root) - 1;
  for (const std::uint32_t other : others) left -= merger.join_blocks(root, other, tree.top().group().generators, left);
  return left > 0 ? std::move(merger).take() : Partition();
}

}  // namespace

std::uint32_t Merger::least(std::uint32_t point) {
  while (parents_[point] != point) point = parents_[point] = parents_[parents_[point]];
  return point;
}

bool Merger::join(std::uint32_t a, std::uint32_t b) {
  const auto [low, high] = std::minmax({least(a), least(b)});
  parents_[high] = low;
  return low != high;
}

std::size_t Merger::join_blocks(std::uint32_t a, std::uint32_t b, std::span<const Permutation> generators,
                                std::size_t enough) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> joined;
  if (join(a, b)) joined.emplace_back(a, b);
  for (std::size_t next = 0; next < joined.size() && joined.size() < enough; ++next) {
    for (const Permutation& g : generators) {
      const std::pair images(g[joined[next].first], g[joined[next].second]);
      if (join(images.first, images.second)) joined.push_back(images);
    }
  }
  return joined.size();
}

Partition Merger::take() && {
  for (std::uint32_t& parent : parents_) parent = parents_[parent];
  return std::move(parents_);
}

std::vector<Partition> some_block_systems(const StabilizerTree& tree) {
  std::vector<Partition> systems;
  const Stabilizer& top = tree.top();
  for (std::uint32_t root = 0; root < tree.degree() && systems.size() < kMostBlockSystems; ++root) {
    if (top.root(root) != root || top.orbit_length(root) < 4) continue;
    const Stabilizer& below = tree.child(top, root);
    std::vector<std::pair<std::uint32_t, std::uint32_t>> suborbits;
    for (std::uint32_t point = root + 1; point < tree.degree(); ++point) {
      if (top.root(point) == root && below.root(point) == point)
        suborbits.emplace_back(below.orbit_length(point), point);
    }
    std::ranges::sort(suborbits);
    suborbits.resize(std::min(suborbits.size(), kSuborbitsTried));
    for (const auto& [length, point] : suborbits) {
      if (2 * length >= top.orbit_length(root) || systems.size() == kMostBlockSystems) break;
      Partition system = finest_joining(tree, root, {&point, 1});
      if (!system.empty() && std::ranges::find(systems, system) == systems.end()) systems.push_back(std::move(system));
    }
  }
  return systems;
}

std::vector<Permutation> primitive_action(const PermutationGroup& group) {
  constexpr std::size_t kMostSteps = 1 << 22;
  const StabilizerTree tree(as_subgroup(group), group.chain().degree());
  const Stabilizer& below = tree.child(tree.top(), 0);
  Partition system = identity_permutation(tree.degree());
  std::vector<std::uint32_t> block;
  for (std::size_t point = 1, steps = 0; point < tree.degree(); ++point) {
    if (tree.top().root(point) != 0 || below.root(point) != point || system[point] != point) continue;
    if ((steps += tree.degree()) > kMostSteps) return {};
    block.push_back(point);
    Partition coarser = finest_joining(tree, 0, block);
    coarser.empty() ? block.pop_back() : system.swap(coarser);
  }
  std::vector<std::uint32_t> firsts;
  for (std::uint32_t point = 0; point < tree.degree(); ++point) {
    if (tree.top().root(point) == 0 && system[point] == point) firsts.push_back(point);
  }
  std::vector<Permutation> action;
  for (const Permutation& g : tree.top().group().generators) {
    Permutation& images = action.emplace_back();
    for (const std::uint32_t first : firsts) {
      images.push_back(std::ranges::lower_bound(firsts, system[g[first]]) - firsts.begin());
    }
  }
  return action;
}

}  // namespace isotype::groups
