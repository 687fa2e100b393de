#include "survey/store/reader.hpp"

#include "survey/store/survey_files.hpp"

namespace isotype::survey {

struct SurveyReader::State {
  SurveyFiles files;
  SurveyUnit unit;
  std::size_t next_unit = 0;
};

SurveyReader::SurveyReader(const std::string& path, bool partial)
    : state_(std::make_unique<State>(State{open_survey(path, partial), {}, 0})) {}
SurveyReader::SurveyReader(SurveyReader&&) noexcept = default;
SurveyReader& SurveyReader::operator=(SurveyReader&&) noexcept = default;
SurveyReader::~SurveyReader() = default;

const SurveyInfo& SurveyReader::info() const { return state_->files.info(); }

const SurveyRows* SurveyReader::next() {
  if (state_->next_unit == state_->files.unit_count()) return nullptr;
  state_->files.read(state_->next_unit++, UnitDepth::rows, state_->unit);
  unpack_list(info().definition, state_->unit);
  return &state_->unit.rows;
}

const DegreePatterns& SurveyReader::patterns() const { return state_->unit.rows.patterns; }

}  // namespace isotype::survey
