#pragma once

#include <unordered_map>

#include "characters/classes/class_source.hpp"
#include "groups/permutations/class_members.hpp"
#include "groups/permutations/permutation_group.hpp"

namespace isotype::representations {

/// The conjugacy classes of a permutation group, without listing it. They are met by random elements of the
/// centralizers of those met before (Jerrum 1995), and the class equation proves that none is missing.
///
/// Up to kLargestListedOrder a class is represented by its least element. Beyond that it is represented by its least
/// leaf in the search for conjugates, which does not depend on chance either.
class PermutationClasses final : public ClassSource {
 public:
  /// The group must outlast this. Refuses more than kMostClasses.
  PermutationClasses(const groups::PermutationGroup& group, const Run& run);

  const ClassPowers& classes() const override { return classes_; }
  std::uint32_t column_of(groups::Element g) const override;
  ClassMatrix class_matrix(std::size_t column, const Run& run) const override;
  ElementarySubgroup elementary_subgroup(std::size_t column, std::uint64_t prime, const Run& run) const override;
  /// The permutation characters on the orbits and on some systems of blocks.
  std::vector<std::vector<std::int64_t>> cheap_characters() const override;

  /// Some member of a class, on the points of the group's chain, and its centralizer.
  const groups::Permutation& member(std::size_t column) const { return found_[places_[column]].member; }
  const groups::Subgroup& centralizer(std::size_t column) const { return found_[places_[column]].centralizer; }
  groups::ClassMembers members_of(std::size_t column, const Run& run) const {
    return {space_, member(column), classes_[column].size, run};
  }
  const groups::Subgroup& group() const { return space_.tree.top().group(); }

 private:
  struct Found {
    groups::Permutation member;
    groups::Subgroup centralizer;
    groups::Element representative;
  };

  void find_classes(const Run& run);
  void find_powers(const Run& run);
  std::uint32_t place_of(groups::ConjugateSearch& search, const groups::Permutation& g) const;

  const groups::StabilizerChain& chain_;
  groups::SearchSpace space_;
  std::vector<Found> found_;
  /// The place in `found_` of each leaf's class, and of each column's.
  std::unordered_map<groups::Fingerprint, std::uint32_t> leaves_;
  std::vector<std::uint32_t> places_;
  ClassPowers classes_;
};

}  // namespace isotype::representations
