#pragma once

#include <string>

#include "survey/store/survey_files.hpp"

namespace isotype::survey {

/// One pass over the rows of a survey, in lanes: threads that each read, inflate and check a batch of units, work on
/// it, and then hand in what they have found, in the order of the rows. So no result depends on the lanes, nor does the
/// point at which an error ends the pass.
class Scan {
 public:
  /// `files` is what open_survey(path, partial) gave.
  Scan(SurveyFiles& files, std::string path, bool partial, const Run& run);

  const SurveyInfo& info() const { return files_.info(); }
  std::size_t lanes() const { return lanes_; }

  /// `take` has the rows of one unit, with their names. Each lane numbers the patterns in its own way, and keeps to it.
  /// `hand_in` has the turn alone, and ends the pass by returning false. Between two turns a lane takes `batch_rows`
  /// rows and one unit at most. Throws Stopped on request. Without a name for the stage it shows no progress.
  void pass(std::string_view stage, std::uint64_t batch_rows,
            FunctionRef<void(std::size_t lane, const SurveyRows&)> take,
            FunctionRef<bool(std::size_t lane, const Patterns&)> hand_in);

 private:
  SurveyFiles& files_;
  std::string path_;
  bool partial_;
  const Run& run_;
  std::size_t lanes_;
};

/// For work that keeps little of each row. Two lanes inflate the chunks between their batches, so those are long.
inline constexpr std::uint64_t kLongBatch = 1 << 17;

}  // namespace isotype::survey
