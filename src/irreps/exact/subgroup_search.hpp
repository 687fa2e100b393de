#pragma once

#include <random>
#include "irreps/exact/subgroup_character.hpp"

namespace isotype::representations {

/// One climb of the search below, until nothing can be added. chi must hold the pair's character.
SubgroupCharacter climb(const AnalysedGroup& group, SubgroupCharacter pair, const ReducedCharacter& chi,
                        std::minstd_rand& random);

/// Looks for linear characters of subgroups that occur exactly once in a given irreducible character.
///
/// It climbs from a small subgroup: adds a random element that stabilizes the subgroup and its character, and extends
/// the character so that it still occurs, until nothing more can be added. A step costs a few passes over the group.
/// The choices are seeded, and the same on every run.
class SubgroupSearch {
 public:
  explicit SubgroupSearch(const AnalysedGroup& group);

  /// Only one, if that induces to chi itself. Else those of the least multiplicity that was met, which is nearly always
  /// 1, with different fingerprints.
  std::vector<SubgroupCharacter> least_multiplicity(const ReducedCharacter& chi) const;

  const std::vector<SubgroupCharacter>& starts() const { return starts_; }

 private:
  const AnalysedGroup& group_;
  /// Proper subgroups with two generators, largest first. Climbing alone would reach no insoluble subgroup.
  std::vector<SubgroupCharacter> starts_;
};

}  // namespace isotype::representations
