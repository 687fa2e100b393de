#pragma once

#include <memory>
#include <string>

#include "survey/store/header.hpp"
#include "survey/store/rows.hpp"

namespace isotype::survey {

/// Streams a survey's rows in their order, in batches of at most some thousands, in memory that does not grow
/// with the survey. Each batch is checked against its checksum.
class SurveyReader {
 public:
  /// With `partial`, a survey that is not finished is read from its saved parts. Throws InputError for what
  /// is no survey, is damaged, or is unfinished without `partial`.
  explicit SurveyReader(const std::string& path, bool partial = false);
  SurveyReader(SurveyReader&&) noexcept;
  SurveyReader& operator=(SurveyReader&&) noexcept;
  SurveyReader(const SurveyReader&) = delete;
  SurveyReader& operator=(const SurveyReader&) = delete;
  ~SurveyReader();

  const SurveyInfo& info() const;

  /// The next batch, valid until the next call, or null at the end. A pattern keeps its number from one
  /// batch to the next.
  const SurveyRows* next();

  /// Every pattern met so far.
  const DegreePatterns& patterns() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace isotype::survey
