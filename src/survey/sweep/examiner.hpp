#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "facts/facts.hpp"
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
  const representations::DenseIrreps* dense = nullptr;
  const representations::CharacterTable* characters = nullptr;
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

  void examine(const groups::PcRelations& relations);
  void examine(groups::GroupPtr group);

  /// Of the last group, also as far as they got before an exception.
  const Findings& findings() const { return findings_; }

 private:
  void find();

  SurveyOptions options_;
  Findings findings_;
  std::unique_ptr<facts::Facts> facts_ = std::make_unique<facts::Facts>();
};

}  // namespace isotype::survey
