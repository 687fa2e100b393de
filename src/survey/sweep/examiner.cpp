#include "survey/sweep/examiner.hpp"

#include <numeric>

#include "support/errors.hpp"

namespace isotype::survey {

Examiner::Examiner(const SurveyOptions& options) : options_(options) {}

void Examiner::forget() {
  findings_.status = GroupStatus::ok;
  findings_.supersolvable = false;
  findings_.degrees.clear();
  findings_.field_degrees.clear();
  findings_.digest.reset();
  findings_.monomial = nullptr;
  findings_.over_field = nullptr;
  findings_.dense = nullptr;
  findings_.characters = nullptr;
}

void Examiner::examine(const groups::PcRelations& relations) {
  facts_->reset(relations);
  find();
}

void Examiner::examine(groups::GroupPtr group) {
  facts_->reset(std::move(group));
  find();
}

void Examiner::find() {
  facts::Facts& facts = *facts_;
  const std::uint64_t q = options_.field;
  findings_.supersolvable = facts.is_supersolvable();
  if (q != 0 && !findings_.supersolvable) findings_.status = GroupStatus::not_supersolvable;
  if (q != 0 && std::gcd(q, facts.order()) != 1) findings_.status = GroupStatus::modular;
  const bool ok = findings_.status == GroupStatus::ok;
  facts.expect(ok ? facts::Needs{options_.all_columns, options_.characters, q} : facts::Needs{});
  findings_.digest = facts.digest();
  if (ok) {
    // The matrices come first, as their limits are the narrower.
    if (options_.matrices) {
      findings_.monomial = facts.irreps().as<representations::MonomialTable>();
      findings_.dense = facts.irreps().as<representations::DenseIrreps>();
      if (q != 0) findings_.over_field = &facts.field_irreps(q);
    }
    for (const auto& same : facts.degrees()) findings_.degrees.push_back({same.degree, same.count});
    if (q != 0) {
      for (const auto& same : facts.field_degrees(q)) findings_.field_degrees.push_back({same.degree, same.count});
    }
    if (options_.all_columns) findings_.invariants = facts.invariants();
    if (options_.characters) findings_.characters = &facts.characters();
  }
  if (const auto law = options_.verify ? facts.find_broken_law() : std::nullopt) throw RunError(*law);
}

}  // namespace isotype::survey
