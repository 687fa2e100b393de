#pragma once

#include <memory>
#include <string>

#include "survey/store/stored_results.hpp"
#include "survey/sweep/deadline.hpp"
#include "survey/sweep/work.hpp"

namespace isotype::survey {

/// Turns units of work into units of a survey, for one thread: the loop over the groups. For a presentation along a
/// chief series it allocates nothing once its workspaces have grown, unless tables or matrices over a field are wanted.
class Surveyor {
 public:
  Surveyor(const SweepWork& work, const Run& run);

  /// A bad, oversized or slow group gets its row. Throws RunError, which names the group, for a check that fails, and
  /// Stopped on request. After either it is of no further use.
  /// Given the `earlier` result, with its names, it does only the failures again.
  SurveyUnit survey(std::uint64_t number, const SurveyUnit* earlier = nullptr);

 private:
  /// The columns that are computed together, and what they need.
  struct Round {
    std::vector<std::size_t> places;
    facts::Needs needs;
  };

  /// These work on the row after the stored ones. `offset` is the group's place in its unit.
  void add_group(const WorkUnit& family, std::uint64_t offset);
  void copy_row(const SurveyRows& rows, std::size_t row, ResultUnpacker& results);
  /// `load` gives the facts their group. Records the findings or the failure, and returns the cause of a failure.
  std::string attempt(FunctionRef<void(facts::Facts&)> load);
  void require_order(std::uint64_t order) const;
  void examine(facts::Facts& facts);
  void compute(const Round& round, facts::Facts& facts);
  bool meets_condition();
  std::uint64_t& cell(std::size_t place) { return unit_.rows[place][unit_.record.rows]; }
  std::string group_name() const;

  const SweepWork& work_;
  const SurveyOptions& options_;
  Run run_;
  /// With --keep, the columns that it reads; and the others.
  Round sifting_;
  Round rest_;
  std::optional<Deadline> deadline_;
  CellContext context_;
  ResultPacker packer_;
  std::unique_ptr<catalog::GroupCursor> cursor_;
  std::uint64_t cursor_order_ = 0;
  SurveyUnit unit_;
  /// The place of the group at hand in the whole survey, and whether its row stays.
  std::uint64_t position_ = 0;
  bool is_kept_ = true;
};

}  // namespace isotype::survey
