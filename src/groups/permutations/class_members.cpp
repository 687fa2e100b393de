#include "groups/permutations/class_members.hpp"

#include "groups/permutations/cycles.hpp"

namespace isotype::groups {

ClassMembers::ClassMembers(const SearchSpace& space, const Permutation& first, std::uint64_t size, const Run& run)
    : space_(space) {
  require_memory(
      static_cast<double>(size) * (4.0 * static_cast<double>(first.size() + space.telling_points.size()) + 128),
      "the members of a conjugacy class");
  members_.reserve(size);
  places_.emplace(space.fingerprint(members_.emplace_back(first)), 0);
  for (std::size_t next = 0; members_.size() < size; ++next) {
    run.check_stop();
    for (const Permutation& g : space.tree.top().group().generators) {
      Permutation conjugate = permutation_conjugate(members_[next], g);
      if (places_.emplace(space.fingerprint(conjugate), members_.size()).second)
        members_.push_back(std::move(conjugate));
    }
  }
}

Permutation ClassMembers::action_of(const Permutation& by) const {
  const Fingerprint sources = space_.fingerprint(permutation_inverse(by));
  Fingerprint images = sources;
  Permutation action(size());
  for (std::size_t place = 0; place < size(); ++place) {
    std::ranges::transform(sources, images.begin(), [&](std::uint32_t point) { return by[members_[place][point]]; });
    action[place] = places_.at(images);
  }
  return action;
}

}  // namespace isotype::groups
