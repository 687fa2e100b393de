#include <isotype/decomposition.hpp>

#include "api/call.hpp"
#include "api/proof.hpp"
#include "api/results.hpp"
#include "formats/results/decomposition/given_representation.hpp"
#include "modules/proofs.hpp"
#include "modules/table_rows.hpp"

namespace isotype {

Decomposition DecompositionData::make(FunctionRef<representations::GivenRepresentation(const Run&)> read,
                                      const DecomposeOptions& options) {
  if (options.basis == Basis::unitary || options.basis == Basis::real)
    fail("the {} basis is in floating point; use UnitaryDecomposition", representations::name_of(options.basis));
  const Call call({options.threads, options.memory, options.monitor});
  representations::GivenRepresentation given = read(call.run);
  const representations::DecompositionOptions used{options.multiplicities_only, options.splitting, options.seed,
                                                   options.basis};
  representations::Decomposition result = decompose(given, used, call.run);
  if (result.rows.empty()) result.rows = find_table_rows(given, result, call.run);
  formats::DecompositionText text(given.variable);
  Decomposition made;
  made.state_ = std::make_shared<const DecompositionData>(
      DecompositionData{std::move(result), std::move(text), std::move(given), used});
  return made;
}

void prove(const Decomposition& decomposition, const Options& options) {
  const Call call(options);
  const DecompositionData& data = DecompositionData::of(decomposition);
  if (!data.options.multiplicities_only) return require_proved(find_broken_law(data.given, data.result, call.run));
  // Multiplicities are proved by the basis that has them.
  representations::DecompositionOptions with_basis = data.options;
  with_basis.multiplicities_only = false;
  const representations::Decomposition whole = decompose(data.given, with_basis, call.run);
  require_proved(find_broken_law(data.given, whole, call.run));
  const auto counts = [](const auto& one) { return std::tie(one.degree, one.multiplicity, one.traces); };
  if (!std::ranges::equal(whole.constituents, data.result.constituents, {}, counts, counts))
    require_proved("a basis has other constituents");
}

Decomposition::Decomposition(const std::vector<std::vector<std::string>>& generators, const DecomposeOptions& options)
    : Decomposition(DecompositionData::make(
          [&](const Run&) {
            return formats::interpret_matrices({options.field, generators});
          },
          options)) {}

Decomposition decompose_file(const std::string& path, const DecomposeOptions& options) {
  return DecompositionData::make(
      [&](const Run& run) { return formats::parse_representation(formats::read_text(path), run); }, options);
}

std::size_t Decomposition::size() const { return state_->result.constituents.size(); }
std::size_t Decomposition::degree(std::size_t k) const { return state_->at(k).degree; }
std::size_t Decomposition::multiplicity(std::size_t k) const { return state_->at(k).multiplicity; }

std::optional<std::size_t> Decomposition::row(std::size_t k) const {
  state_->at(k);
  return state_->result.rows.empty() ? std::nullopt : std::optional(state_->result.rows[k]);
}

std::vector<std::string> Decomposition::traces(std::size_t k) const {
  return formats::DecompositionText::traces(state_->at(k));
}

std::vector<std::vector<std::uint32_t>> Decomposition::words() const { return state_->result.words; }

std::vector<std::string> Decomposition::matrix(std::size_t k, std::size_t generator) const {
  return state_->text.matrix(state_->at(k), generator);
}

std::vector<std::string> Decomposition::subspace(std::size_t k) const { return state_->text.subspace(state_->at(k)); }
std::string Decomposition::field(std::size_t k) const { return state_->text.field(state_->at(k)); }
std::string Decomposition::field() const { return state_->text.relation(state_->result); }

}  // namespace isotype
