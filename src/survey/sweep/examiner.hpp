#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "characters/character_table.hpp"
#include "characters/invariants.hpp"
#include "groups/finite_group.hpp"
#include "irreps/exact/dense_irreps.hpp"
#include "irreps/finite_fields/descent.hpp"
#include "monomial/baum_clausen.hpp"
#include "survey/store/definition.hpp"

namespace isotype::survey {

/// What is known of one group. It holds what the options ask for, and is complete only if the status is ok.
struct Findings {
  GroupStatus status = GroupStatus::ok;
  bool supersolvable = false;
  std::vector<DegreeCount> degrees;
  std::vector<DegreeCount> field_degrees;
  representations::GroupInvariants invariants;
  /// Of the monomial matrices on the user's generators.
  std::optional<std::uint64_t> digest;

  /// For the survey's arrays.
  const representations::MonomialTable* monomial = nullptr;
  const representations::FieldIrreps* over_field = nullptr;
  std::optional<representations::DenseIrreps> dense;
  std::optional<representations::CharacterTable> characters;
};

/// The mathematics of a sweep, for one thread. For a presentation along a chief series it allocates nothing once
/// its workspaces have grown, unless tables or matrices over a field are wanted.
///
/// The calls throw LimitError for a group that is too large, and RunError if --verify finds a law broken.
class Examiner {
 public:
  explicit Examiner(const SurveyOptions& options);

  /// Comes before each group.
  void forget();

  /// False if the group is not supersolvable. It then needs the last of these calls.
  bool examine(const groups::PcRelations& relations);
  void examine(const groups::FiniteGroup& group);
  void examine_not_supersolvable(const groups::FiniteGroup& group);

  /// Of the last group, also as far as they got before an exception.
  const Findings& findings() const { return findings_; }

 private:
  void begin(bool supersolvable, std::uint64_t order);
  /// `series` may be null if the user's generators are those of `chief` and no option needs it.
  /// `user` is null unless the group came as a pc-presentation.
  void examine_supersolvable(const groups::PcRelations& chief, const groups::ChiefSeries* series,
                             const groups::PcRelations* user);
  void find_matrices(const groups::PcRelations& chief, const groups::ChiefSeries* series,
                     const groups::PcRelations* user);
  void find_over_field(const groups::PcRelations& chief, const groups::ChiefSeries* series);

  SurveyOptions options_;
  bool needs_series_;
  Findings findings_;
  representations::BaumClausen engine_;
  representations::MonomialTable on_user_generators_;
  representations::MonomialInvariants invariants_;
  std::optional<representations::FieldDescent> descent_;
};

}  // namespace isotype::survey
