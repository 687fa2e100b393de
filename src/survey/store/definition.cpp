#include "survey/store/definition.hpp"

#include <algorithm>

namespace isotype::survey {

bool SurveyDefinition::has(SurveyColumn column) const {
  if (column == SurveyColumn::field_degrees) return options.field != 0;
  if (column == SurveyColumn::root_order) return options.matrices;
  return column <= SurveyColumn::degrees || options.all_columns;
}

std::string SurveyDefinition::text() const {
  std::string result = work;
  result += options.all_columns ? " --columns all" : "";
  result += options.field != 0 ? " --field " + std::to_string(options.field) : "";
  result += options.matrices ? " --matrices" : "";
  result += options.characters ? " --characters" : "";
  result += options.verify ? " --verify" : "";
  return result;
}

void SurveyEffort::include(const SurveyEffort& other) {
  ranks = std::max(ranks, other.ranks);
  threads = std::max(threads, other.threads);
  compute_microseconds += other.compute_microseconds;
}

}  // namespace isotype::survey
