#include <isotype/irreps.hpp>

#include "api/call.hpp"
#include "api/proof.hpp"
#include "api/results.hpp"
#include "arithmetic/cyclotomic/roots_of_unity.hpp"
#include "facts/bases.hpp"
#include "modules/proofs.hpp"
#include "support/errors.hpp"

namespace isotype {
namespace {

/// The square of a monomial matrix's values, row by row.
template <class Value, class Root>
std::vector<Value> spread(const MonomialMatrix& matrix, const Value& zero, Root root) {
  const std::size_t degree = matrix.columns.size();
  std::vector<Value> values(degree * degree, zero);
  for (std::size_t row = 0; row < degree; ++row) {
    values[row * degree + matrix.columns[row]] = root(matrix.exponents[row], matrix.root_order);
  }
  return values;
}

template <class Value>
std::vector<Value> entries_as(const arithmetic::CyclotomicMatrix& product,
                              Value (arithmetic::Cyclotomic::*to)() const) {
  std::vector<Value> values;
  for (const arithmetic::Cyclotomic& entry : product.entries()) values.push_back((entry.*to)());
  return values;
}

}  // namespace

groups::Word IrrepsData::word(std::uint64_t g) const {
  const groups::FiniteGroup& source = GroupAccess::unwrap(group);
  if (series != nullptr) return series->relations.word(series->to_series(source.checked(g)));
  std::call_once(has_words, [&] { words.emplace(source, source.generators()); });
  groups::Word word;
  for (const std::uint32_t generator : words->word(source.checked(g))) word.push_back({generator, 1});
  return word;
}

arithmetic::CyclotomicMatrix IrrepsData::dense_matrix(std::size_t place, std::uint64_t g) const {
  const groups::FiniteGroup& source = GroupAccess::unwrap(group);
  const representations::DenseIrrep& irrep = set.as<representations::DenseIrreps>()->irreps[place];
  auto product = arithmetic::CyclotomicMatrix::identity(irrep.degree);
  if (source.order() <= facts::kLargestDenseOrder) {
    for (const groups::Letter& letter : word(g)) product = product * irrep.matrices[letter.generator];
    return product;
  }
  const std::vector<groups::Element> generators = source.generators();
  if (const auto found = std::ranges::find(generators, source.checked(g)); found != generators.end())
    return irrep.matrices[found - generators.begin()];
  std::unique_lock lock(mutex);
  if (!relators) relators.emplace(source, Run());
  std::vector<arithmetic::CyclotomicMatrix>& values = letters[place];
  if (values.empty()) values = relators->evaluate(irrep.matrices, std::multiplies());
  lock.unlock();
  for (const std::uint32_t letter : relators->word(g)) product = product * values[letter];
  return product;
}

std::size_t Irrep::degree() const { return set_->set.degree(place_); }
std::size_t Irrep::index() const { return set_->set.name(place_).index; }
std::vector<std::uint32_t> Irrep::partition() const { return set_->set.name(place_).partition; }
std::string Irrep::label() const { return set_->set.name(place_).label(); }
std::string Irrep::field() const { return set_->set.name(place_).field; }

std::vector<std::size_t> Irrep::characters() const {
  const std::vector<std::uint32_t> rows = set_->set.name(place_).characters;
  return {rows.begin(), rows.end()};
}

std::string Irrep::type() const {
  const auto* numeric = set_->set.as<representations::NumericIrreps>();
  return std::string(numeric != nullptr && numeric->over_reals ? numeric->irreps[place_].type() : "");
}

MonomialMatrix Irrep::monomial_matrix(std::uint64_t g) const {
  const auto* table = set_->set.as<representations::MonomialTable>();
  if (set_->set.as<representations::NumericIrreps>() != nullptr) {
    fail("the matrices are in floating point; use complex_matrix, or the exact basis");
  }
  if (table == nullptr) {
    fail(
        "the group is not supersolvable, or another basis or method was asked for, so its matrices are dense; use "
        "exact_matrix");
  }
  MonomialMatrix matrix{table->root_order(), {}, {}};
  for (const auto& [column, exponent] : table->matrix(place_, set_->word(g))) {
    matrix.columns.push_back(column);
    matrix.exponents.push_back(exponent);
  }
  return matrix;
}

std::vector<std::complex<double>> Irrep::complex_matrix(std::uint64_t g) const {
  if (const auto* numeric = set_->set.as<representations::NumericIrreps>()) {
    if (numeric->at_element) return numeric->at_element(place_, GroupAccess::unwrap(set_->group).checked(g));
    unitary::Matrix product = unitary::Matrix::identity(degree());
    for (const groups::Letter& letter : set_->word(g)) {
      unitary::Matrix factor(0, degree());
      factor.append(numeric->on_generator(place_, letter.generator));
      product = product * factor;
    }
    return std::move(product).take();
  }
  if (set_->set.as<representations::DenseIrreps>() != nullptr) {
    return entries_as(set_->dense_matrix(place_, g), &arithmetic::Cyclotomic::to_complex);
  }
  return spread(monomial_matrix(g), std::complex<double>(), arithmetic::root_of_unity);
}

std::vector<std::string> Irrep::exact_matrix(std::uint64_t g) const {
  if (set_->set.as<representations::DenseIrreps>() != nullptr) {
    return entries_as(set_->dense_matrix(place_, g), &arithmetic::Cyclotomic::to_string);
  }
  return spread(monomial_matrix(g), std::string("0"), [](std::uint64_t exponent, std::uint64_t order) {
    return arithmetic::Cyclotomic::root(order, exponent).to_string();
  });
}

std::size_t Irreps::size() const { return set_->set.size(); }

Irrep Irreps::operator[](std::size_t place) const {
  if (place >= size())
    fail<std::out_of_range>("there is no irreducible {}: they are numbered 0 to {}", place, size() - 1);
  return {set_, place};
}

Irreps chosen_irreps(const Group& group, const IrrepChoice& choice, const Options& options) {
  const Call call(options);
  facts::Facts& facts = GroupAccess::facts(group);
  const bool is_monomial =
      options.basis == Basis::automatic || options.basis == Basis::exact || options.basis == Basis::unitary;
  if (!is_monomial || !facts.is_supersolvable()) {
    return IrrepsData::wrap(group, facts::irreps_in(facts, options.basis, choice, call.run), nullptr);
  }
  return IrrepsData::wrap(group, facts::exact_choice(facts, facts.irreps_for_elements(call.run), choice, call.run),
                          facts.series(), choice);
}

Irreps irreps(const Group& group, const Options& options) { return chosen_irreps(group, {}, options); }

void prove(const Irreps& irreps, const Options& options) {
  const Call call(options);
  const IrrepsData& data = IrrepsData::of(irreps);
  facts::Facts& facts = GroupAccess::facts(data.group);
  if (data.set.as<representations::NumericIrreps>() != nullptr)
    fail("only exact matrices can be proved, and these are in floating point; use the least-field basis");
  if (data.series == nullptr) return require_proved(find_broken_law(facts, data.set, call.run));
  facts.irreps(call.run);
  require_proved(facts.find_broken_law(call.run));
}

Irreps irreps_by_brauer(const Group& group, const Options& options) {
  return IrrepsData::wrap(group, GroupAccess::facts(group).irreps_by_brauer(Call(options).run), nullptr);
}

}  // namespace isotype
