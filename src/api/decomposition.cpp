#include <isotype/decomposition.hpp>

#include "formats/results/decomposition/decomposition_output.hpp"
#include "formats/results/decomposition/given_representation.hpp"
#include "support/threads.hpp"

namespace isotype {

struct Decomposition::State {
  representations::Decomposition result;
  formats::DecompositionText text;

  const representations::IsotypicComponent& at(std::size_t k) const { return result.constituents.at(k); }
};

Decomposition::Decomposition(const std::vector<std::vector<std::string>>& generators, const DecomposeOptions& options) {
  const representations::GivenRepresentation given = formats::interpret_matrices({options.field, generators});
  const representations::DecompositionOptions settings{.multiplicities_only = options.multiplicities_only,
                                                       .seed = options.seed};
  state_ = std::make_shared<const State>(
      State{decompose(given, settings, Run::of({options.threads})), formats::DecompositionText(given.variable)});
}

std::size_t Decomposition::size() const { return state_->result.constituents.size(); }
std::size_t Decomposition::degree(std::size_t k) const { return state_->at(k).degree; }
std::size_t Decomposition::multiplicity(std::size_t k) const { return state_->at(k).multiplicity; }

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
