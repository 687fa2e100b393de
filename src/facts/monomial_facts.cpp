#include "facts/monomial_facts.hpp"

#include <numeric>

#include "characters/tables/monomial_characters.hpp"
#include "irreps/finite_fields/field_laws.hpp"
#include "monomial/monomial_irreps.hpp"
#include "support/errors.hpp"

namespace isotype::facts {

using namespace representations;

void MonomialFacts::forget() {
  for (SeriesRun& known : runs_) known.is_known = false;
  on_user_generators_ = nullptr;
  classes_.reset();
  for (OverField& field : fields_) {
    field.degrees.clear();
    field.irreps = nullptr;
  }
}

const SeriesIrreps& MonomialFacts::along_series(const Needs& needs, const Run& run) {
  const bool needs_galois = needs.invariants || needs.characters;
  auto place = runs_.begin();
  for (; place != runs_.end() && place->is_known; ++place) {
    if ((place->has_galois || !needs_galois) && (place->field == needs.field || needs.field == 0)) return place->irreps;
  }
  SeriesRun& found = place != runs_.end() ? *place : runs_.emplace_back();
  const std::uint64_t order = subject_.order();
  found.has_galois = needs_galois || expected_.invariants || expected_.characters;
  found.field = needs.field;
  if (needs.field == 0 && expected_.field != 0 && std::gcd(expected_.field, order) == 1) found.field = expected_.field;

  powers_.clear();
  if (found.has_galois) {
    if (galois_.order() != order) galois_ = GaloisGenerators(order);
    powers_.assign(galois_.powers().begin(), galois_.powers().end());
  }
  if (found.field != 0) powers_.push_back(frobenius_power(found.field, order));
  BaumClausenOptions options{.galois_powers = powers_};
  if (needs.characters || expected_.characters) options.observer = table_room_observer(*subject_.chief());
  find_series_irreps(*subject_.chief(), run, options, found.irreps);
  found.is_known = true;
  return found.irreps;
}

const MonomialTable& MonomialFacts::on_user_generators(const Run& run) {
  if (on_user_generators_ != nullptr) return *on_user_generators_;
  const SeriesIrreps& irreps = along_series({}, run);
  if (!subject_.is_on_series()) {
    change_to_user_generators(*subject_.series(), irreps.table, converted_, run);
  } else if (!irreps.galois_powers.empty()) {
    drop_galois_columns(irreps, converted_);
  } else {
    return *(on_user_generators_ = &irreps.table);
  }
  return *(on_user_generators_ = &converted_);
}

GroupInvariants MonomialFacts::invariants(const Run& run) {
  if (!invariants_) invariants_.emplace();
  return invariants_->of(*subject_.chief(), along_series({.invariants = true}, run), galois_);
}

CharacterTable MonomialFacts::characters(const Run& run) {
  return monomial_character_table(*subject_.series(), along_series({.characters = true}, run), galois_, run);
}

std::uint32_t MonomialFacts::class_of(groups::Element g, const CharacterTable& table, const Run& run) {
  const groups::ChiefSeries& series = *subject_.series();
  if (classes_ == nullptr) {
    auto classes = std::make_unique<ChiefClasses>();
    classes->reset(series.relations, along_series({}, run).table);
    columns_.resize(table.size());
    for (std::uint32_t column = 0; column < table.size(); ++column) {
      columns_[classes->tree().class_of(series.to_series(table.classes[column].representative))] = column;
    }
    classes_ = std::move(classes);
  }
  return columns_[classes_->tree().class_of(series.to_series(g))];
}

MonomialFacts::OverField& MonomialFacts::over(std::uint64_t q, bool absolute) {
  auto found = std::ranges::find_if(
      fields_, [&](const OverField& field) { return field.descent.field().size() == q && field.absolute == absolute; });
  if (found == fields_.end())
    found = fields_.insert(found, {FieldDescent(arithmetic::FiniteField::of_size(q)), absolute});
  if (subject_.chief() == nullptr) {
    fail(
        "this group of order {} is not supersolvable, and a survey over a finite field needs a supersolvable group; "
        "`isotype irreps --field` takes any",
        subject_.order());
  }
  return *found;
}

std::span<const DegreeClass> MonomialFacts::field_degrees(std::uint64_t q, const Run& run) {
  OverField& field = over(q, false);
  if (!field.degrees.empty()) return field.degrees;
  if (field.irreps != nullptr) return field.degrees = IrrepSet(field.irreps).degree_classes();
  field.descent.require_possible(*subject_.chief(), 0, false);
  field.descent.find_degrees(along_series({.field = q}, run), field.degrees);
  return field.degrees;
}

const FieldIrreps& MonomialFacts::field_irreps(std::uint64_t q, bool absolute, const Run& run) {
  OverField& field = over(q, absolute);
  if (field.irreps != nullptr) return *field.irreps;
  const std::size_t generators = subject_.series()->user_generators.size();
  field.descent.require_possible(*subject_.chief(), generators, absolute);
  const SeriesIrreps& complex = along_series({.field = q}, run);
  const MonomialTable& on_generators = subject_.is_on_series() ? complex.table : on_user_generators(run);
  return *(field.irreps = &field.descent.irreps(complex, on_generators, generators, absolute, run));
}

std::vector<std::uint64_t> MonomialFacts::field_idempotent(std::uint64_t q, std::size_t k, const Run& run) {
  field_irreps(q, false, run);
  require_memory(3.0 * sizeof(std::uint64_t) * static_cast<double>(subject_.order()), "an idempotent");
  const std::vector<groups::Element> numbers = groups::list_along_series(subject_.group());
  const std::vector<std::uint64_t> along = over(q, false).descent.central_idempotent(*subject_.chief(), k);
  std::vector<std::uint64_t> idempotent(numbers.size());
  for (std::size_t place = 0; place < numbers.size(); ++place) idempotent[numbers[place]] = along[place];
  return idempotent;
}

std::optional<std::string> MonomialFacts::find_broken_law() {
  std::optional<std::string> law;
  for (const SeriesRun& known : runs_) {
    if (!law && known.is_known) law = representations::find_broken_law(*subject_.chief(), known.irreps.table);
  }
  if (!law && on_user_generators_ == &converted_ && subject_.presentation() != nullptr) {
    law = find_broken_relation(*subject_.presentation(), converted_);
  }
  for (const OverField& field : fields_) {
    if (law || field.irreps == nullptr) continue;
    law = representations::find_broken_law(*subject_.chief(), subject_.series()->user_generators, *field.irreps);
  }
  return law;
}

}  // namespace isotype::facts
