#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "support/stopwatch.hpp"
#include "survey/store/writer.hpp"

namespace isotype::survey {

/// Saves a sweep's units as they come. They stream into a file with a temporary name, which every few seconds
/// is closed, synced and renamed, and never changes again. A kill loses only the open file.
class PartStore {
 public:
  /// Takes up the parts that earlier runs saved. `ranks` and `threads` are this run's.
  PartStore(SurveyOutput& output, std::uint64_t ranks, std::uint64_t threads, const Run& run);

  /// Of the shard, by rising number, at the start of this run.
  const std::deque<std::uint64_t>& missing_units() const { return missing_; }

  void add(SurveyUnit& unit, double compute_seconds);
  void save_if_due();
  void save();
  /// Joins the parts, which by now hold every unit, into the finished survey.
  void finish();

 private:
  void join_smaller_parts();

  SurveyOutput& output_;
  const Run& run_;
  SurveyEffort effort_;  ///< Of the open part.
  std::vector<std::string> parts_;
  std::deque<std::uint64_t> missing_;
  std::size_t units_in_order_ = 0;  ///< How many of `missing_` came in their turn.
  std::optional<PartWriter> open_;
  Stopwatch since_opened_;
  Stopwatch since_start_;
};

}  // namespace isotype::survey
