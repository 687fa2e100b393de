#include "survey/sweep/surveyor.hpp"

#include <new>
#include <utility>

#include "catalog/load_group.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"
#include "survey/store/hashing.hpp"

namespace isotype::survey {
namespace {

/// After a group of this order, the workspaces give their memory back to the other threads.
constexpr std::uint64_t kLargeOrder = 1 << 22;

}  // namespace

Surveyor::Surveyor(const SweepWork& work)
    : work_(work), options_(work.definition().options), examiner_(options_), packer_(work.definition()) {}

std::optional<SurveyUnit> Surveyor::survey(std::uint64_t number, const std::atomic<bool>& dismissed) {
  const WorkUnit family = work_.unit(number);
  unit_.record = {number, family.first_row, family.rows, 0, 0};
  for (const SurveyColumnInfo& info : kSurveyColumns) {
    if (work_.definition().has(info.column)) unit_.rows[info.column].assign(family.rows, 0);
  }
  if (family.order != cursor_order_) {
    cursor_ = work_.catalog().order(family.order).cursor();
    cursor_order_ = family.order;
  }
  for (std::size_t row = 0; row < family.rows; ++row) {
    if (dismissed.load(std::memory_order_relaxed)) return std::nullopt;
    if (family.order != 0) {
      survey_catalog_group(family.order, family.first_id + row, row);
    } else {
      survey_listed_group(work_.listed(family.first_row + row), row);
    }
    packer_.end_row();
  }
  packer_.move_into(unit_);
  unit_.record.checksum = checksum_of(unit_);
  return std::exchange(unit_, {});
}

template <class Examine, class Name>
std::string Surveyor::attempt(std::size_t row, Examine examine, Name name) {
  const auto failed = [&](GroupStatus status, std::string cause) {
    cell(SurveyColumn::status, row) = static_cast<std::uint64_t>(status);
    cell(SurveyColumn::supersolvable, row) = examiner_.findings().supersolvable ? 1 : 0;
    examiner_ = Examiner(options_);
    return cause;
  };
  examiner_.forget();
  try {
    examine();
  } catch (const LimitError& error) {
    return failed(GroupStatus::too_large, error.what());
  } catch (const std::bad_alloc&) {
    return failed(GroupStatus::too_large, "too large: it needs more memory than is available");
  } catch (const InputError& error) {
    return failed(GroupStatus::bad_input, error.what());
  } catch (const std::exception& error) {
    fail<RunError>("the group {} fails a check: {}", name(), error.what());
  }
  record(examiner_.findings(), row);
  return {};
}

void Surveyor::survey_catalog_group(std::uint64_t order, std::uint64_t id, std::size_t row) {
  cell(SurveyColumn::order, row) = order;
  cell(SurveyColumn::id, row) = id;
  // Outside `attempt`: a catalog that cannot be read is no property of a group.
  const groups::PcRelations* relations = cursor_->relations(id);
  const auto examine = [&] {
    relations != nullptr ? examiner_.examine(*relations) : examiner_.examine(cursor_->group(id));
  };
  attempt(row, examine, [&] { return fmt::format("{}.{}", order, id); });
}

void Surveyor::survey_listed_group(const ListLine& listed, std::size_t row) {
  const auto examine = [&] {
    if (listed.line == "-") fail("a list cannot name standard input");
    const groups::GroupPtr group = catalog::load_group(listed.line, work_.catalog());
    cell(SurveyColumn::order, row) = group->order();
    if (const auto id = catalog::group_id_of(listed.line)) cell(SurveyColumn::id, row) = id->id;
    examiner_.examine(group);
  };
  const std::string cause = attempt(row, examine, [&] { return excerpt(listed.line); });
  packer_[SurveyArray::name].add_text(listed.line);
  packer_[SurveyArray::message].add_text(cause);
  if (listed.file_hash) packer_[SurveyArray::file_hash].add_all(std::array{*listed.file_hash});
  if (cell(SurveyColumn::order, row) >= kLargeOrder) examiner_ = Examiner(options_);
}

void Surveyor::record(const Findings& findings, std::size_t row) {
  cell(SurveyColumn::status, row) = static_cast<std::uint64_t>(findings.status);
  cell(SurveyColumn::supersolvable, row) = findings.supersolvable ? 1 : 0;
  if (findings.digest) unit_.record.digest += digest_term(unit_.record.first_row + row, *findings.digest);
  if (findings.status != GroupStatus::ok) return;

  for (const DegreeCount& term : findings.degrees) cell(SurveyColumn::classes, row) += term.count;
  cell(SurveyColumn::degrees, row) = unit_.rows.patterns.intern(findings.degrees);
  if (options_.field != 0) cell(SurveyColumn::field_degrees, row) = unit_.rows.patterns.intern(findings.field_degrees);
  if (options_.all_columns) record_invariants(findings.invariants, row);
  record_arrays(findings, row);
}

void Surveyor::record_invariants(const representations::GroupInvariants& invariants, std::size_t row) {
  cell(SurveyColumn::exponent, row) = invariants.exponent;
  cell(SurveyColumn::centre, row) = invariants.centre;
  cell(SurveyColumn::orthogonal, row) = invariants.orthogonal;
  cell(SurveyColumn::symplectic, row) = invariants.symplectic;
  cell(SurveyColumn::rational, row) = invariants.rational;
  cell(SurveyColumn::faithful, row) = invariants.faithful;
  cell(SurveyColumn::conductor, row) = invariants.conductor;
  cell(SurveyColumn::faithful_degree, row) = invariants.faithful_degree;
}

void Surveyor::record_arrays(const Findings& findings, std::size_t row) {
  if (findings.monomial != nullptr) {
    cell(SurveyColumn::root_order, row) = findings.monomial->root_order();
    packer_.add(*findings.monomial);
  }
  if (findings.dense) {
    cell(SurveyColumn::root_order, row) = findings.dense->root_order;
    packer_.add(*findings.dense);
  }
  if (findings.over_field != nullptr) packer_.add(*findings.over_field);
  if (findings.characters) packer_.add(*findings.characters);
}

}  // namespace isotype::survey
