#include <utility>

#include "catalog/load_group.hpp"
#include "characters/tables/table_laws.hpp"
#include "groups/pc/pc_group.hpp"
#include "irreps/exact/dense_laws.hpp"
#include "irreps/finite_fields/field_laws.hpp"
#include "monomial/monomial_irreps.hpp"
#include "support/words.hpp"
#include "survey/store/hashing.hpp"
#include "survey/store/stored_results.hpp"
#include "survey/store/survey_files.hpp"
#include "survey/verify/row_laws.hpp"
#include "survey/verify/verify.hpp"

namespace isotype::survey {
namespace {

using Fault = std::optional<std::string>;

/// Null unless the catalog at hand has these rows' groups, which are of one order.
std::unique_ptr<catalog::GroupCursor> cursor_for(const SurveyRows& rows, const catalog::Catalog& catalog) {
  try {
    const catalog::CatalogOrder& groups = catalog.order(rows[kOrder].front());
    const auto [first, last] = std::ranges::minmax(rows[kId]);
    return first >= 1 && last <= groups.count() ? groups.cursor() : nullptr;
  } catch (const InputError&) {
    return nullptr;
  }
}

/// The laws of one unit's rows and arrays.
class UnitCheck {
 public:
  UnitCheck(const SurveyDefinition& definition, const SurveyUnit& unit, const catalog::Catalog& catalog)
      : definition_(definition), unit_(unit), catalog_(catalog), results_(definition, unit) {
    if (definition.options.matrices && !definition.listed && unit.rows.size() != 0)
      cursor_ = cursor_for(unit.rows, catalog);
  }

  Fault first_fault() {
    std::optional<BrokenRow> broken = find_broken_row(definition_, unit_.rows);
    for (std::size_t row = 0; !broken && row < unit_.rows.size(); ++row) {
      if (const Fault fault = fault_in_row(row)) broken = {row, *fault};
    }
    if (broken) return fmt::format("group {}: {}", excerpt(unit_.rows.group(broken->row)), broken->law);
    if (definition_.options.matrices && holds_all_matrices_ && digest_ != unit_.record.digest) {
      return fmt::format("the matrices from {} on do not give their digest", excerpt(unit_.rows.group(0)));
    }
    return std::nullopt;
  }

  /// How many groups' matrices were put into their relations.
  std::uint64_t related() const { return related_; }

 private:
  Fault fault_in_row(std::size_t row) {
    const SurveyRows& rows = unit_.rows;
    const std::uint64_t skipped = unit_.record.groups - unit_.record.rows;
    if (!definition_.listed && row > 0 &&
        (rows[kOrder][row] != rows[kOrder][0] || rows[kId][row] <= rows[kId][row - 1] ||
         rows[kId][row] > rows[kId][0] + row + skipped)) {
      return "it does not follow the group before it";
    }
    const bool supersolvable = rows[kSupersolvable][row] != 0;
    if (rows.status(row) != GroupStatus::ok) {
      holds_all_matrices_ &= !supersolvable;
      return std::nullopt;
    }
    results_.go_to(row);
    try {
      if (definition_.options.characters) {
        if (Fault fault = representations::find_broken_law(results_.characters())) return fault;
      }
      if (definition_.options.matrices) return supersolvable ? fault_in_monomial(row) : fault_in_dense(row);
    } catch (const LimitError&) {
      throw;  // no fault of the file
    } catch (const InputError& error) {
      return error.what();
    }
    return std::nullopt;
  }

  Fault fault_in_dense(std::size_t row) {
    const representations::DenseIrreps irreps = results_.dense();
    const groups::GroupPtr group = group_of(row);
    if (!group) return std::nullopt;
    ++related_;
    return representations::find_broken_law(representations::cayley_graph(*group), irreps);
  }

  Fault fault_in_monomial(std::size_t row) {
    const representations::MonomialTable table = results_.monomial();
    digest_ += digest_term(unit_.record.first_row + row, representations::digest(table));
    const groups::PcRelations* relations = relations_of(row);
    if (relations != nullptr) {
      ++related_;
      if (relations->order() != table.group_order()) return "its order is not that of its presentation";
      if (relations->size() != table.width()) return "the matrices are not one for each generator";
      Fault fault = relations->is_chief() ? representations::find_broken_law(*relations, table)
                                          : representations::find_broken_relation(*relations, table);
      if (fault) return fault;
    }
    // Relations alone also hold of trivial matrices. But monomial matrices are the same in every release.
    const groups::GroupPtr group = relations != nullptr && relations->is_chief() ? nullptr : group_of(row);
    if (group && facts::Facts(group).digest() != representations::digest(table))
      return "the matrices are not its irreducibles";
    return definition_.options.field != 0 ? fault_over_field(table.width(), group_of(row)) : std::nullopt;
  }

  Fault fault_over_field(std::size_t generators, const groups::GroupPtr& group) {
    const representations::FieldIrreps irreps = results_.over_field();
    if (irreps.generator_count != generators) return "the matrices are not one for each generator";
    if (Fault fault = representations::find_broken_dimension(irreps)) return fault;
    if (!group) return std::nullopt;
    const groups::ChiefSeries* series = group->chief_series();
    if (series == nullptr) return "it is not supersolvable";
    return representations::find_broken_law(series->relations, series->user_generators, irreps);
  }

  /// Null where the survey does not say enough to have the group again.
  groups::GroupPtr group_of(std::size_t row) {
    if (std::exchange(row_of_group_, row) == row) return group_;
    if (cursor_) return group_ = cursor_->group(unit_.rows[kId][row]);
    group_ = nullptr;
    if (!definition_.listed || results_.file_hash() || catalog::group_file_of(unit_.rows.names[row])) return nullptr;
    try {
      return group_ = catalog::load_group(unit_.rows.names[row], catalog_);
    } catch (const InputError&) {
      return nullptr;
    }
  }

  /// Null also for a group that is not given by a pc-presentation.
  const groups::PcRelations* relations_of(std::size_t row) {
    if (cursor_) return cursor_->relations(unit_.rows[kId][row]);
    const auto* presented = dynamic_cast<const groups::PcGroup*>(group_of(row).get());
    return presented != nullptr ? &presented->presentation().relations() : nullptr;
  }

  const SurveyDefinition& definition_;
  const SurveyUnit& unit_;
  const catalog::Catalog& catalog_;
  ResultUnpacker results_;
  std::unique_ptr<catalog::GroupCursor> cursor_;
  groups::GroupPtr group_;
  std::optional<std::size_t> row_of_group_;
  std::uint64_t digest_ = 0;
  std::uint64_t related_ = 0;
  bool holds_all_matrices_ = definition_.keep.empty();
};

Fault fault_in_units(const SurveyFile& file) {
  const SurveyInfo& info = file.info();
  if (!info.finished()) return fmt::format("it is not finished: it holds only {} groups", with_commas(info.rows));
  for (std::size_t place = 0; place < file.records().size(); ++place) {
    if (file.records()[place].number != info.shard.index + place * info.shard.count)
      return "its units are out of order";
  }
  if (info.shard.count == 1 && info.groups_seen != info.definition.groups) return "its units do not hold every group";
  return std::nullopt;
}

/// The units from `first` on that pass their checksums. HDF5 is read on one thread, and the laws on all.
std::vector<SurveyUnit> read_units(SurveyFile& file, std::size_t first, std::size_t count, Verdict& verdict) {
  std::vector<SurveyUnit> units;
  for (std::size_t place = first; place < std::min(first + count, file.records().size()); ++place) {
    try {
      SurveyUnit unit;
      file.read(place, UnitDepth::checked, unit);
      unpack_list(file.info().definition, unit);
      units.push_back(std::move(unit));
    } catch (const formats::DamagedFile& damage) {
      if (verdict.faults.empty() || verdict.faults.back() != damage.what()) verdict.faults.emplace_back(damage.what());
    }
  }
  return units;
}

}  // namespace

Verdict check_survey(const std::string& path, const catalog::Catalog& catalog, const Run& run) {
  SurveyFile file(path);
  const SurveyInfo& info = file.info();
  Verdict verdict;
  if (const Fault fault = fault_in_units(file)) verdict.faults.push_back(path + ": " + *fault);

  Stage progress(run, "verify", info.rows, "groups");
  std::uint64_t related = 0;
  const std::size_t batch = 4 * static_cast<std::size_t>(run.threads);
  for (std::size_t first = 0; first < file.records().size(); first += batch) {
    const std::vector<SurveyUnit> units = read_units(file, first, batch, verdict);
    std::vector<std::pair<Fault, std::uint64_t>> results(units.size());
    run.parallel(units.size(), 1, [&](std::size_t place, std::size_t /*end*/) {
      UnitCheck check(info.definition, units[place], catalog);
      results[place].first = check.first_fault();
      results[place].second = check.related();
      progress.advance(units[place].record.rows);
    });
    for (const auto& [fault, count] : results) {
      if (fault) verdict.faults.push_back(path + ": " + *fault);
      related += count;
    }
  }
  verdict.checked = fmt::format("the checksums and laws of {} groups", with_commas(info.rows));
  if (related > 0) verdict.checked += fmt::format(", and the relations of {} of them,", with_commas(related));
  return verdict;
}

}  // namespace isotype::survey
