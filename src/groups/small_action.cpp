#include "groups/small_action.hpp"

#include <algorithm>
#include <utility>

#include "groups/permutations/block_systems.hpp"

namespace isotype::groups {
namespace {

constexpr std::size_t kPartnersTried = 255;

struct BlockSystem {
  std::vector<std::uint32_t> block_of;
  std::uint32_t blocks = 0;
};

/// The finest invariant partition in which 0 and `partner` lie together.
BlockSystem blocks_joining(std::span<const Permutation> generators, std::uint32_t partner) {
  Merger merger(identity_permutation(generators.front().size()));
  merger.join_blocks(0, partner, generators, generators.front().size() - 1);
  const Partition least = std::move(merger).take();
  BlockSystem system{std::vector<std::uint32_t>(least.size())};
  for (std::uint32_t point = 0; point < least.size(); ++point)
    system.block_of[point] = least[point] == point ? system.blocks++ : system.block_of[least[point]];
  return system;
}

/// Null if no system is faithful.
PermutationGroupPtr on_fewest_blocks(const PermutationGroup& group, const Run& run) {
  const std::vector<Permutation> generators = generating_permutations(group);
  std::vector<std::pair<std::uint32_t, std::uint32_t>> by_blocks;
  for (std::uint32_t partner = 1; partner < group.degree() && partner <= kPartnersTried; ++partner)
    by_blocks.emplace_back(blocks_joining(generators, partner).blocks, partner);
  std::ranges::sort(by_blocks);
  std::vector<std::uint32_t> blocks_of_tried(kPartnersTried + 1);
  for (const auto& [blocks, partner] : by_blocks) {
    if (blocks == 1 || blocks_of_tried[partner] == blocks) continue;
    run.check_stop();
    const std::vector<std::uint32_t> block_of = blocks_joining(generators, partner).block_of;
    std::vector<Permutation> on_blocks(generators.size(), Permutation(blocks));
    for (std::uint32_t point = 0; point < block_of.size(); ++point) {
      for (std::size_t k = 0; k < generators.size(); ++k)
        on_blocks[k][block_of[point]] = block_of[generators[k][point]];
      if (point <= kPartnersTried && block_of[point] == 0) blocks_of_tried[point] = blocks;
    }
    auto image = std::make_shared<const PermutationGroup>(on_blocks);
    if (image->order() == group.order()) return image;
  }
  return nullptr;
}

}  // namespace

std::vector<Permutation> generating_permutations(const PermutationGroup& group) {
  std::vector<Permutation> permutations;
  for (const Element generator : group.generators()) permutations.push_back(group.permutation(generator));
  return permutations;
}

PermutationGroupPtr on_few_points(PermutationGroupPtr group, const Run& run) {
  if (group->degree() <= kFewActionPoints) return group;
  while (PermutationGroupPtr smaller = on_fewest_blocks(*group, run)) group = std::move(smaller);
  return group;
}

// On the points of both, with the group's own first, the elements keep their numbers.
std::function<Permutation(Element)> other_action(const PermutationGroup& group, std::span<const Permutation> images) {
  const auto own = static_cast<std::uint32_t>(group.degree());
  std::vector<Permutation> joint = generating_permutations(group);
  for (std::size_t x = 0; x < joint.size(); ++x) {
    for (const std::uint32_t image : images[x]) joint[x].push_back(own + image);
  }
  return [both = std::make_shared<const PermutationGroup>(joint), own](Element g) {
    Permutation all = both->permutation(g);
    all.erase(all.begin(), all.begin() + own);
    for (std::uint32_t& image : all) image -= own;
    return all;
  };
}

}  // namespace isotype::groups
