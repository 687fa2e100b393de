#pragma once

#include "groups/permutations/conjugate_search.hpp"

namespace isotype::groups {

/// The members of one conjugacy class, and how the group permutes them.
class ClassMembers {
 public:
  /// `size` is that of the class. The space must outlast this.
  ClassMembers(const SearchSpace& space, const Permutation& first, std::uint64_t size, const Run& run);

  std::size_t size() const { return members_.size(); }
  const Permutation& operator[](std::size_t place) const { return members_[place]; }
  /// Conjugation by a member of the group, on the places. It looks only at the images of the base.
  Permutation action_of(const Permutation& by) const;

 private:
  const SearchSpace& space_;
  std::vector<Permutation> members_;
  std::unordered_map<Fingerprint, std::uint32_t> places_;
};

}  // namespace isotype::groups
