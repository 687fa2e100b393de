#include "survey/sweep/examiner.hpp"

#include <numeric>

#include "characters/tables/dixon_schneider.hpp"
#include "characters/tables/monomial_characters.hpp"
#include "characters/tables/table_laws.hpp"
#include "groups/pc/pc_group.hpp"
#include "irreps/exact/dense_laws.hpp"
#include "irreps/finite_fields/field_laws.hpp"
#include "monomial/monomial_irreps.hpp"
#include "support/errors.hpp"

namespace isotype::survey {
namespace {

using groups::ChiefSeries;
using groups::PcRelations;

/// Degrees come rising.
void count_degree(std::uint64_t degree, std::vector<DegreeCount>& pattern) {
  if (pattern.empty() || pattern.back().degree != degree) pattern.push_back({degree, 0});
  ++pattern.back().count;
}

void require_law(const std::optional<std::string>& broken) {
  if (broken) throw RunError(*broken);
}

}  // namespace

Examiner::Examiner(const SurveyOptions& options)
    : options_(options), needs_series_(options.characters || (options.field != 0 && options.matrices)) {
  if (options.field != 0) descent_.emplace(arithmetic::FiniteField::of_size(options.field));
}

void Examiner::begin(bool supersolvable, std::uint64_t order) {
  findings_.supersolvable = supersolvable;
  if (options_.field != 0 && !supersolvable) findings_.status = GroupStatus::not_supersolvable;
  if (options_.field != 0 && std::gcd(options_.field, order) != 1) findings_.status = GroupStatus::modular;
}

void Examiner::forget() {
  findings_.status = GroupStatus::ok;
  findings_.supersolvable = false;
  findings_.degrees.clear();
  findings_.field_degrees.clear();
  findings_.digest.reset();
  findings_.monomial = nullptr;
  findings_.over_field = nullptr;
  findings_.dense.reset();
  findings_.characters.reset();
}

bool Examiner::examine(const PcRelations& relations) {
  if (!needs_series_ && relations.is_chief()) {
    examine_supersolvable(relations, nullptr, &relations);
    return true;
  }
  const std::optional<ChiefSeries> series = groups::find_chief_series(relations);
  if (series) examine_supersolvable(series->relations, &*series, &relations);
  return series.has_value();
}

void Examiner::examine(const groups::FiniteGroup& group) {
  const ChiefSeries* series = group.chief_series();
  if (series == nullptr) return examine_not_supersolvable(group);
  const auto* presented = dynamic_cast<const groups::PcGroup*>(&group);
  examine_supersolvable(series->relations, series, presented ? &presented->presentation().relations() : nullptr);
}

void Examiner::examine_supersolvable(const PcRelations& chief, const ChiefSeries* series, const PcRelations* user) {
  begin(true, chief.order());
  const bool ok = findings_.status == GroupStatus::ok;
  // The invariants use the engine too, so the matrices, which stay in it, come after them.
  if (ok && options_.all_columns) findings_.invariants = invariants_.of(chief, engine_);
  find_matrices(chief, series, user);
  if (ok && descent_) find_over_field(chief, series);
  if (ok && options_.characters) {
    findings_.characters = representations::monomial_character_table(*series, {});
    if (options_.verify) require_law(representations::find_broken_law(*findings_.characters));
  }
}

void Examiner::find_matrices(const PcRelations& chief, const ChiefSeries* series, const PcRelations* user) {
  const representations::MonomialTable* table = &engine_.irreps(chief);
  if (options_.verify) require_law(representations::find_broken_law(chief, *table));
  if (series != nullptr && !series->has_user_generators()) {
    representations::change_to_user_generators(*series, *table, on_user_generators_);
    table = &on_user_generators_;
    if (options_.verify && user != nullptr) require_law(representations::find_broken_relation(*user, *table));
  }
  for (const representations::DegreeClass& of_degree : table->degree_classes()) {
    findings_.degrees.push_back({of_degree.degree, of_degree.count});
  }
  findings_.digest = representations::digest(*table);
  if (options_.matrices) findings_.monomial = table;
}

void Examiner::find_over_field(const PcRelations& chief, const ChiefSeries* series) {
  if (!options_.matrices) {
    for (const std::uint64_t degree : descent_->degrees(chief)) count_degree(degree, findings_.field_degrees);
    return;
  }
  const representations::FieldIrreps& irreps = descent_->irreps(*series);
  for (const representations::FieldIrrep& irrep : irreps.irreps) count_degree(irrep.degree, findings_.field_degrees);
  if (options_.verify) require_law(representations::find_broken_dimension(irreps));
  if (options_.verify) require_law(representations::find_broken_relation(chief, series->user_generators, irreps));
  findings_.over_field = &irreps;
}

void Examiner::examine_not_supersolvable(const groups::FiniteGroup& group) {
  begin(false, group.order());
  if (findings_.status != GroupStatus::ok) return;
  // The matrices come first, as their limits are the narrower.
  if (options_.matrices) findings_.dense = representations::dense_irreps(group);
  if (options_.matrices && options_.verify) {
    require_law(representations::find_broken_law(representations::cayley_graph(group), *findings_.dense));
  }
  representations::CharacterTable table = representations::dixon_schneider(group, {});
  if (options_.verify) require_law(representations::find_broken_law(table));
  for (const std::uint64_t degree : table.degrees) count_degree(degree, findings_.degrees);
  if (options_.all_columns) findings_.invariants = representations::invariants(table);
  if (options_.characters) findings_.characters = std::move(table);
}

}  // namespace isotype::survey
