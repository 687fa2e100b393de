#include <isotype/decomposition.hpp>

#include "api/call.hpp"
#include "api/results.hpp"
#include "formats/results/decomposition/given_representation.hpp"
#include "modules/table_rows.hpp"

namespace isotype {

Decomposition DecompositionData::make(FunctionRef<representations::GivenRepresentation(const Run&)> read,
                                      const DecomposeOptions& options) {
  const Call call({options.threads, options.memory, options.monitor});
  const representations::GivenRepresentation given = read(call.run);
  representations::Decomposition result =
      decompose(given, {options.multiplicities_only, options.splitting, options.seed}, call.run);
  result.rows = find_table_rows(given, result, call.run);
  Decomposition made;
  made.state_ = std::make_shared<const DecompositionData>(
      DecompositionData{std::move(result), formats::DecompositionText(given.variable)});
  return made;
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
