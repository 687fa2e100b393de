#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <string>

#include "survey/store/stored_results.hpp"
#include "survey/sweep/examiner.hpp"
#include "survey/sweep/work.hpp"

namespace isotype::survey {

/// Turns units of work into units of a survey, for one thread: the loop over the groups.
class Surveyor {
 public:
  explicit Surveyor(const SweepWork& work);

  /// Gives up between two groups once `dismissed` is set, and is then of no further use.
  /// A bad or oversized group gets its row. Throws RunError, which names the group, for a check that fails.
  std::optional<SurveyUnit> survey(std::uint64_t number, const std::atomic<bool>& dismissed);

 private:
  void survey_catalog_group(std::uint64_t order, std::uint64_t id, std::size_t row);
  void survey_listed_group(const ListLine& listed, std::size_t row);
  /// Runs `examine`, and records its findings or its failure. Returns the cause of a failure.
  template <class Examine, class Name>
  std::string attempt(std::size_t row, Examine examine, Name name);
  void record(const Findings& findings, std::size_t row);
  void record_invariants(const representations::GroupInvariants& invariants, std::size_t row);
  void record_arrays(const Findings& findings, std::size_t row);
  std::uint64_t& cell(SurveyColumn column, std::size_t row) { return unit_.rows[column][row]; }

  const SweepWork& work_;
  const SurveyOptions& options_;
  Examiner examiner_;
  ResultPacker packer_;
  std::unique_ptr<catalog::GroupCursor> cursor_;
  std::uint64_t cursor_order_ = 0;
  SurveyUnit unit_;
};

}  // namespace isotype::survey
