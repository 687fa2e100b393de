#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "formats/atomic_file.hpp"
#include "survey/store/output.hpp"
#include "survey/store/writer.hpp"
#include "survey/sweep/stopwatch.hpp"

namespace isotype::survey {

/// Saves a sweep's units as they come. They stream into a file with a temporary name, which every few seconds
/// is closed, synced and renamed, and never changes again. A kill loses only the open file.
class PartStore {
 public:
  /// Takes up the parts that earlier runs saved. `ranks` and `threads` are this run's.
  PartStore(SurveyOutput& output, std::uint64_t ranks, std::uint64_t threads, const Run& run);

  /// Of the shard, by rising number, at the start of this run.
  const std::deque<std::uint64_t>& missing_units() const { return missing_; }
  std::uint64_t saved_rows() const { return saved_rows_; }
  /// Among those added in this run.
  std::uint64_t rows_not_ok() const { return rows_not_ok_; }

  void add(const SurveyUnit& unit, double compute_seconds);
  void save_if_due();
  void save();
  /// Joins the parts, which by now hold every unit, into the finished survey.
  void finish();

 private:
  struct OpenPart {
    formats::AtomicFile file;
    SurveyWriter writer;
    Stopwatch age;
    std::uint64_t rows = 0;
    double compute_seconds = 0;

    explicit OpenPart(const SurveyOutput& output);
  };

  void join_smaller_parts();

  SurveyOutput& output_;
  const Run& run_;
  SurveyEffort effort_;
  std::vector<std::string> parts_;
  std::deque<std::uint64_t> missing_;
  std::uint64_t saved_rows_ = 0;
  std::uint64_t rows_not_ok_ = 0;
  std::size_t units_in_order_ = 0;  ///< How many of `missing_` came in their turn.
  std::optional<OpenPart> open_;
  Stopwatch since_start_;
};

}  // namespace isotype::survey
