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

}  // namespace

Surveyor::Surveyor(const SweepWork& work, const Run& run)
    : work_(work),
      options_(work.definition().options),
      needs_{.characters = options_.characters, .field = options_.field},
      context_{run, options_.field},
      packer_(work.definition()) {
  for (const ColumnRule& rule : work.rules()) {
    needs_.invariants |= rule.needs.invariants;
    needs_.characters |= rule.needs.characters;
  }
}

SurveyUnit Surveyor::survey(std::uint64_t number) {
  const WorkUnit family = work_.unit(number);
  SurveyRows& rows = unit_.rows;
  unit_.record = {number, family.first_row, family.rows, 0, 0};
  rows.columns.assign(work_.rules().size(), std::vector<std::uint64_t>(family.rows));
  if (family.order != cursor_order_) {
    cursor_ = work_.catalog().order(family.order).cursor();
    cursor_order_ = family.order;
  }
  for (std::size_t row = 0; row < family.rows; ++row) {
    context_.run.check_stop();
    if (family.order != 0) {
      rows[kOrder][row] = family.order;
      const std::uint64_t id = rows[kId][row] = family.first_id + row;
      // Outside `attempt`: a catalog that cannot be read is no property of a group.
      const groups::PcRelations* relations = cursor_->relations(id);
      attempt(row, [&](facts::Facts& facts) { relations ? facts.reset(*relations) : facts.reset(cursor_->group(id)); });
    } else {
      const ListLine& listed = work_.listed(family.first_row + row);
      packer_[SurveyArray::name].add_text(listed.line);
      packer_[SurveyArray::message].add_text(attempt(row, [&](facts::Facts& facts) {
        if (listed.line == "-") fail("a list cannot name standard input");
        facts.reset(catalog::load_group(listed.line, work_.catalog(), context_.run));
        rows[kOrder][row] = facts.order();
        if (const auto id = catalog::group_id_of(listed.line)) rows[kId][row] = id->id;
      }));
      if (listed.degree != 0) {
        rows[kId][row] = listed.id;
        rows[work_.definition().find(kDegreeColumn)->place][row] = listed.degree;
      }
      if (listed.file_hash) packer_[SurveyArray::file_hash].add_all(std::array{*listed.file_hash});
    }
    packer_.end_row();
    if (rows[kOrder][row] >= kLargeOrder) context_.owner.reset();
  }
  packer_.move_into(unit_);
  rows.patterns = std::exchange(context_.patterns, {});
  unit_.record.checksum = checksum_of(work_.definition(), unit_);
  return std::exchange(unit_, {});
}

std::string Surveyor::attempt(std::size_t row, FunctionRef<void(facts::Facts&)> load) {
  const auto failed = [&](GroupStatus status, std::string cause) {
    unit_.rows[kStatus][row] = static_cast<std::uint64_t>(status);
    for (std::size_t place = kClasses; place < unit_.rows.columns.size(); ++place) unit_.rows[place][row] = 0;
    context_.owner.reset();
    return cause;
  };
  try {
    if (context_.owner.use_count() != 1) context_.owner = std::make_shared<facts::Facts>();
    load(*context_.owner);
    examine(*context_.owner, row);
    return {};
  } catch (const LimitError& error) {
    return failed(GroupStatus::too_large, error.what());
  } catch (const std::bad_alloc&) {
    return failed(GroupStatus::too_large, "too large: it needs more memory than is available");
  } catch (const InputError& error) {
    return failed(GroupStatus::bad_input, error.what());
  } catch (const Stopped&) {
    throw;
  } catch (const std::exception& error) {
    fail<RunError>("the group {} fails a check: {}", excerpt(group_in(row)), error.what());
  }
}

std::string Surveyor::group_in(std::size_t row) const {
  return work_.definition().listed ? work_.listed(unit_.record.first_row + row).line : unit_.rows.group(row);
}

void Surveyor::examine(facts::Facts& facts, std::size_t row) {
  const Run& run = context_.run;
  const std::uint64_t q = options_.field;
  const bool supersolvable = facts.is_supersolvable();
  const GroupStatus status = q != 0 && std::gcd(q, facts.order()) != 1 ? GroupStatus::modular
                             : q != 0 && !supersolvable                ? GroupStatus::not_supersolvable
                                                                       : GroupStatus::ok;
  unit_.rows[kStatus][row] = static_cast<std::uint64_t>(status);
  unit_.rows[kSupersolvable][row] = supersolvable ? 1 : 0;
  const bool ok = status == GroupStatus::ok;
  facts.expect(ok ? needs_ : facts::Needs{});
  const std::optional<std::uint64_t> digest = facts.digest(run);

  // The matrices come first, as their limits are the narrower. Nothing is packed until nothing can fail.
  const bool with_matrices = ok && options_.matrices;
  if (with_matrices) facts.irreps(run);
  const auto* over_field = with_matrices && q != 0 ? &facts.field_irreps(q, run) : nullptr;
  const auto* table = ok && options_.characters ? &facts.characters(run) : nullptr;
  if (!work_.rules().back().info.is_implied) context_.group = group_in(row);
  for (std::size_t place = kClasses; ok && place < work_.rules().size(); ++place) {
    if (const auto& value = work_.rules()[place].value) unit_.rows[place][row] = value(facts, context_);
  }
  if (const auto law = options_.verify ? facts.find_broken_law(run) : std::nullopt) throw RunError(*law);

  if (digest) unit_.record.digest += digest_term(unit_.record.first_row + row, *digest);
  if (with_matrices) facts.irreps(run).visit([&](const auto& matrices) { packer_.add(matrices); });
  if (over_field != nullptr) packer_.add(*over_field);
  if (table != nullptr) packer_.add(*table);
}

}  // namespace isotype::survey
