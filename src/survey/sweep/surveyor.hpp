#pragma once

#include <memory>
#include <string>

#include "survey/store/stored_results.hpp"
#include "survey/sweep/work.hpp"

namespace isotype::survey {

/// Turns units of work into units of a survey, for one thread: the loop over the groups. For a presentation along a
/// chief series it allocates nothing once its workspaces have grown, unless tables or matrices over a field are wanted.
class Surveyor {
 public:
  Surveyor(const SweepWork& work, const Run& run);

  /// A bad or oversized group gets its row. Throws RunError, which names the group, for a check that fails, and Stopped
  /// on request. After either it is of no further use.
  SurveyUnit survey(std::uint64_t number);

 private:
  /// `load` gives the facts their group. Records the findings or the failure, and returns the cause of a failure.
  std::string attempt(std::size_t row, FunctionRef<void(facts::Facts&)> load);
  void examine(facts::Facts& facts, std::size_t row);
  std::string group_in(std::size_t row) const;

  const SweepWork& work_;
  const SurveyOptions& options_;
  facts::Needs needs_;
  CellContext context_;
  ResultPacker packer_;
  std::unique_ptr<catalog::GroupCursor> cursor_;
  std::uint64_t cursor_order_ = 0;
  SurveyUnit unit_;
};

}  // namespace isotype::survey
