#include "survey/store/rows.hpp"

namespace isotype::survey {

std::string SurveyRows::group(std::size_t row) const {
  if (!names.empty()) return names[row];
  return std::to_string((*this)[SurveyColumn::order][row]) + "." + std::to_string((*this)[SurveyColumn::id][row]);
}

std::string_view SurveyRows::message(std::size_t row) const {
  return messages.empty() ? std::string_view() : messages[row];
}

}  // namespace isotype::survey
