#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "support/stopwatch.hpp"
#include "survey/store/writer.hpp"

namespace isotype::survey {

/// Saves one rank's units as they come. They stream into a file with a temporary name, which every few seconds
/// is closed, synced and renamed, and never changes again. A kill loses only the open files.
///
/// Long units have parts of their own, in which all ranks give a pattern the same number.
class PartStore {
 public:
  /// `parts` are those of earlier runs that this store takes over. `crew` has this run's ranks and threads.
  PartStore(PartFolder folder, std::vector<std::string> parts, const SurveyEffort& crew, const Run& run);

  /// The numbers in long units. The root gives them, and other ranks have a copy of its first ones.
  Patterns& shared_patterns() { return shared_patterns_; }
  /// Whether adding the unit would give new ones.
  bool lacks_numbers_for(const SurveyUnit& unit) const;

  void add(const SurveyUnit& unit, double compute_seconds);
  void save_if_due();
  void save();
  const std::vector<std::string>& parts() const { return parts_; }

 private:
  struct OpenPart {
    std::optional<PartWriter> writer;
    SurveyEffort effort;
  };

  bool is_long(const SurveyUnit& unit) const;
  void join_smaller_parts();

  PartFolder folder_;
  Run run_;
  SurveyEffort crew_;
  std::vector<std::string> parts_;
  Patterns shared_patterns_;
  Patterns own_patterns_;
  /// For other units, and for long ones.
  std::array<OpenPart, 2> open_;
  Stopwatch since_opened_;
  Stopwatch since_start_;
};

/// Joins files that hold every unit into the finished survey. Of several with one unit, the first counts.
void publish_parts(const std::vector<std::string>& parts, SurveyOutput& output, const SurveyEffort& crew,
                   const Run& run);

}  // namespace isotype::survey
