#include "survey/store/stored_irreps.hpp"

#include "catalog/load_group.hpp"
#include "support/words.hpp"
#include "survey/store/hashing.hpp"
#include "survey/store/stored_results.hpp"
#include "survey/store/survey_files.hpp"

namespace isotype::survey {
namespace {

struct RowPlace {
  std::size_t unit = 0;
  std::size_t row = 0;
};

std::pair<std::uint64_t, std::uint64_t> id_in(const SurveyRows& rows, std::size_t row) {
  return {rows[kOrder][row], rows[kId][row]};
}

/// The rows are sorted, so a bisection reads few units.
std::optional<RowPlace> find_in_catalog_survey(SurveyFiles& files, std::string_view description) {
  const std::optional<catalog::GroupId> id = catalog::group_id_of(description);
  if (!id) return std::nullopt;
  const std::pair wanted(id->order, id->id);
  std::vector<std::size_t> units;
  for (std::size_t index = 0; index < files.info().units; ++index) {
    if (files.record(index).rows != 0) units.push_back(index);
  }
  for (std::size_t low = 0, high = units.size(); low < high;) {
    const std::size_t middle = (low + high) / 2;
    const SurveyRows& rows = files.read(units[middle], UnitDepth::rows).rows;
    if (wanted < id_in(rows, 0)) {
      high = middle;
    } else if (wanted > id_in(rows, rows.size() - 1)) {
      low = middle + 1;
    } else {
      const std::size_t row = std::ranges::find(rows[kId], id->id) - rows[kId].begin();
      return row < rows.size() ? std::optional(RowPlace{units[middle], row}) : std::nullopt;
    }
  }
  return std::nullopt;
}

std::optional<RowPlace> find_in_listed_survey(SurveyFiles& files, std::string_view description) {
  const SurveyDefinition& definition = files.info().definition;
  const std::optional<catalog::GroupId> id = catalog::group_id_of(description);
  const std::optional<std::string> file = catalog::group_file_of(description);
  const std::optional<std::uint64_t> file_hash = file ? hash_file(*file) : std::nullopt;
  for (std::size_t index = 0; index < files.info().units; ++index) {
    SurveyUnit& unit = files.read(index, UnitDepth::rows);
    unpack_list(definition, unit);
    ResultUnpacker results(definition, unit);
    for (std::size_t row = 0; row < unit.rows.size(); ++row) {
      results.go_to(row);
      const bool has_id =
          id && id_in(unit.rows, row) == std::pair(id->order, id->id) && catalog::group_id_of(unit.rows.names[row]);
      if (file_hash ? results.file_hash() == file_hash : has_id || unit.rows.names[row] == description) {
        return RowPlace{index, row};
      }
    }
  }
  return std::nullopt;
}

}  // namespace

representations::IrrepSet stored_irreps(const std::string& survey, std::string_view description, std::uint64_t field) {
  SurveyFiles files = open_survey(survey, false);
  const SurveyDefinition& definition = files.info().definition;
  if (!definition.options.matrices) fail("{} holds no matrices; make the survey with --matrices", survey);
  if (field != 0 && field != definition.options.field) {
    fail("{} holds no matrices over GF({}); make the survey with --field {} --matrices", survey, field, field);
  }
  const std::optional<RowPlace> place =
      definition.listed ? find_in_listed_survey(files, description) : find_in_catalog_survey(files, description);
  if (!place) {
    fail("{} is not in {}, which holds {}{}", excerpt(description), survey,
         files.info().shard.count > 1 ? "one shard of " : "",
         definition.keep.empty() ? definition.work : definition.text());
  }
  const SurveyUnit& unit = files.read(place->unit, UnitDepth::checked);
  if (const std::uint64_t status = unit.rows[kStatus].at(place->row); status != 0) {
    fail("{} holds no matrices for {}, whose status there is {}", survey, excerpt(description),
         kStatusNames.at(status));
  }
  ResultUnpacker results(definition, unit);
  results.go_to(place->row);
  if (field != 0) return representations::IrrepSet::owning(results.over_field());
  if (unit.rows[kSupersolvable][place->row] != 0) return representations::IrrepSet::owning(results.monomial());
  return representations::IrrepSet::owning(results.dense());
}

}  // namespace isotype::survey
