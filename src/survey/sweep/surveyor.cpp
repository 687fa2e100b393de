#include "survey/sweep/surveyor.hpp"

#include <new>
#include <numeric>
#include <utility>

#include "catalog/load_group.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"
#include "survey/store/hashing.hpp"

namespace isotype::survey {
namespace {

/// After a group of this order, the workspaces give their memory back to the other threads.
constexpr std::uint64_t kLargeOrder = 1 << 22;

/// A fault of the condition, which ends the sweep where another InputError is a status.
struct BadCondition {
  std::exception_ptr error;
};

}  // namespace

Surveyor::Surveyor(const SweepWork& work, const Run& run)
    : work_(work),
      options_(work.definition().options),
      run_(run),
      rest_{{}, {.characters = options_.characters, .field = options_.field}},
      context_{run, options_.field},
      packer_(work.definition()) {
  for (const ColumnRule& rule : work.rules()) {
    const bool sifts = work.keep() && std::ranges::count(work.keep()->columns(), rule.info.place) != 0;
    Round& round = sifts ? sifting_ : rest_;
    if (rule.value) round.places.push_back(rule.info.place);
    round.needs.invariants |= rule.needs.invariants;
    round.needs.characters |= rule.needs.characters;
  }
  if (work.limits().seconds > 0) deadline_.emplace(run, work.limits().seconds);
}

SurveyUnit Surveyor::survey(std::uint64_t number, const SurveyUnit* earlier) {
  const WorkUnit family = work_.unit(number);
  SurveyRows& rows = unit_.rows;
  unit_.record = {number, family.first_row, 0, earlier != nullptr ? earlier->record.digest : 0, 0, family.rows};
  rows.columns.resize(work_.rules().size());
  for (std::vector<std::uint64_t>& column : rows.columns) column.resize(family.rows);
  if (family.order != cursor_order_) {
    cursor_ = work_.catalog().order(family.order).cursor();
    cursor_order_ = family.order;
  }
  if (earlier == nullptr) {
    for (std::uint64_t offset = 0; offset < family.rows; ++offset) add_group(family, offset);
  } else {
    ResultUnpacker results(work_.definition(), *earlier);
    for (std::uint64_t offset = 0, row = 0; offset < family.rows && row < earlier->rows.size(); ++offset) {
      const bool is_stored = family.order != 0
                                 ? earlier->rows[kId][row] == family.first_id + offset
                                 : earlier->rows.names[row] == work_.listed(family.first_row + offset).line;
      if (!is_stored) continue;
      is_failure(earlier->rows.status(row)) ? add_group(family, offset) : copy_row(earlier->rows, row, results);
      ++row;
    }
  }
  for (std::vector<std::uint64_t>& column : rows.columns) column.resize(unit_.record.rows);
  rows.names.clear();
  rows.messages.clear();
  packer_.move_into(unit_);
  rows.patterns = std::exchange(context_.patterns, {});
  unit_.record.checksum = checksum_of(work_.definition(), unit_);
  return std::exchange(unit_, {});
}

void Surveyor::add_group(const WorkUnit& family, std::uint64_t offset) {
  run_.check_stop();
  position_ = family.first_row + offset;
  if (family.order != 0) {
    cell(kOrder) = family.order;
    const std::uint64_t id = cell(kId) = family.first_id + offset;
    // Outside `attempt`: a catalog that cannot be read is no property of a group.
    const groups::PcRelations* relations = cursor_->relations(id);
    attempt([&](facts::Facts& facts) {
      require_order(family.order);
      relations != nullptr ? facts.reset(*relations) : facts.reset(cursor_->group(id));
    });
  } else {
    const ListLine& listed = work_.listed(position_);
    unit_.rows.names.resize(unit_.record.rows + 1);
    unit_.rows.names.back() = listed.line;
    const auto name_row = [&] {
      if (listed.degree == 0) return;
      cell(kId) = listed.id;
      cell(work_.definition().find(kDegreeColumn)->place) = listed.degree;
    };
    const std::string message = attempt([&](facts::Facts& facts) {
      if (listed.line == "-") fail("a list cannot name standard input");
      facts.reset(catalog::load_group(listed.line, work_.catalog(), context_.run));
      if (const auto id = catalog::group_id_of(listed.line)) cell(kId) = id->id;
      name_row();
      require_order(cell(kOrder) = facts.order());
    });
    name_row();
    if (is_kept_) {
      packer_[SurveyArray::name].add_text(listed.line);
      packer_[SurveyArray::message].add_text(message);
      if (listed.file_hash) packer_[SurveyArray::file_hash].add_all(std::array{*listed.file_hash});
    }
  }
  if (cell(kOrder) >= kLargeOrder) context_.owner.reset();
  if (is_kept_) {
    packer_.end_row();
    ++unit_.record.rows;
  } else {
    for (std::size_t place = 0; place < unit_.rows.columns.size(); ++place) cell(place) = 0;
  }
}

void Surveyor::copy_row(const SurveyRows& rows, std::size_t row, ResultUnpacker& results) {
  for (const ColumnInfo& column : work_.definition().columns) {
    const std::uint64_t value = rows[column.place][row];
    cell(column.place) = column.is(ColumnType::pattern) ? context_.patterns.number(rows.patterns[value]) : value;
  }
  results.go_to(row);
  results.copy_row(packer_);
  packer_.end_row();
  ++unit_.record.rows;
}

void Surveyor::require_order(std::uint64_t order) const {
  const std::uint64_t most = work_.limits().order;
  if (most != 0 && order > most) fail<LimitError>("too large: the order {} is past --max-order {}", order, most);
}

std::string Surveyor::attempt(FunctionRef<void(facts::Facts&)> load) {
  const auto failed = [&](GroupStatus status, std::string cause) {
    cell(kStatus) = static_cast<std::uint64_t>(status);
    for (std::size_t place = kClasses; place < unit_.rows.columns.size(); ++place) cell(place) = 0;
    context_.owner.reset();
    is_kept_ = true;
    return cause;
  };
  try {
    if (context_.owner.use_count() != 1) context_.owner = std::make_shared<facts::Facts>();
    if (deadline_) context_.run = deadline_->start();
    load(*context_.owner);
    examine(*context_.owner);
    return {};
  } catch (const LimitError& error) {
    return failed(GroupStatus::too_large, error.what());
  } catch (const std::bad_alloc&) {
    return failed(GroupStatus::too_large, "too large: it needs more memory than is available");
  } catch (const InputError& error) {
    return failed(GroupStatus::bad_input, error.what());
  } catch (const Stopped&) {
    if (!deadline_ || run_.stop_requested()) throw;
    return failed(GroupStatus::timed_out, fmt::format("it takes longer than --timeout {}", work_.limits().seconds));
  } catch (const BadCondition& bad) {
    std::rethrow_exception(bad.error);
  } catch (const std::exception& error) {
    fail<RunError>("the group {} fails a check: {}", excerpt(group_name()), error.what());
  }
}

std::string Surveyor::group_name() const {
  return work_.definition().listed ? work_.listed(position_).line : unit_.rows.group(unit_.record.rows);
}

void Surveyor::compute(const Round& round, facts::Facts& facts) {
  for (const std::size_t place : round.places) cell(place) = work_.rules()[place].value(facts, context_);
}

bool Surveyor::meets_condition() try {
  std::swap(unit_.rows.patterns, context_.patterns);
  const bool holds = work_.keep()->holds(unit_.rows, unit_.record.rows);
  std::swap(unit_.rows.patterns, context_.patterns);
  return holds;
} catch (const InputError&) {
  throw BadCondition{std::current_exception()};  // NOLINT(hicpp-exception-baseclass): it must pass other handlers
}

void Surveyor::examine(facts::Facts& facts) {
  const Run& run = context_.run;
  const std::uint64_t q = options_.field;
  const bool supersolvable = facts.is_supersolvable();
  const GroupStatus status = q != 0 && std::gcd(q, facts.order()) != 1 ? GroupStatus::modular
                             : q != 0 && !supersolvable                ? GroupStatus::not_supersolvable
                                                                       : GroupStatus::ok;
  cell(kStatus) = static_cast<std::uint64_t>(status);
  cell(kSupersolvable) = supersolvable ? 1 : 0;
  const bool ok = status == GroupStatus::ok;
  facts.expect(!ok ? facts::Needs{} : work_.keep() ? sifting_.needs : rest_.needs);
  const std::optional<std::uint64_t> digest = facts.digest(run);
  if (!work_.rules().back().info.is_implied) context_.group = group_name();
  if (work_.keep()) {
    if (ok) compute(sifting_, facts);
    is_kept_ = meets_condition();
    if (is_kept_ && ok) facts.expect(rest_.needs);
  }

  // The matrices come first, as their limits are the narrower. Nothing is packed until nothing can fail.
  const bool is_wanted = ok && is_kept_;
  const bool with_matrices = is_wanted && options_.matrices;
  if (with_matrices) facts.irreps(run);
  const auto* over_field = with_matrices && q != 0 ? &facts.field_irreps(q, run) : nullptr;
  const auto* table = is_wanted && options_.characters ? &facts.characters(run) : nullptr;
  if (is_wanted) compute(rest_, facts);
  if (const auto law = options_.verify ? facts.find_broken_law(run) : std::nullopt) throw RunError(*law);

  if (digest) unit_.record.digest += digest_term(position_, *digest);
  if (with_matrices) facts.irreps(run).visit([&](const auto& matrices) { packer_.add(matrices); });
  if (over_field != nullptr) packer_.add(*over_field);
  if (table != nullptr) packer_.add(*table);
}

}  // namespace isotype::survey
